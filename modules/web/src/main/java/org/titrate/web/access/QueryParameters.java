package org.titrate.web.access;

import static java.util.stream.Collectors.toSet;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.web.http.WebRequest;

/** The cut and the filter in an address, the same for a page as for the API. */
public final class QueryParameters {
  private QueryParameters() {}

  public static DataCut cut(WebRequest request) {
    return new DataCut(
        when(request, "knownAt"), number(request, "atVersion"), when(request, "asOf"));
  }

  public static History.Filter filter(WebRequest request) {
    String dates = request.query("dates");
    if (dates != null && !dates.equals("recorded") && !dates.equals("occurred")) {
      throw new BadInputException("dates: give 'recorded' or 'occurred'");
    }
    return new History.Filter(
        request.query("patient"),
        request.context().queryParams("site").stream()
            .filter(site -> !site.isBlank())
            .collect(toSet()),
        when(request, "from"),
        when(request, "to"),
        "occurred".equals(dates));
  }

  public static @Nullable EventTime when(WebRequest request, String name) {
    String text = request.query(name);
    try {
      // An offset's plus sign arrives as a space unless the caller encoded it.
      return text == null ? null : EventTime.parse(text.replace(' ', '+'));
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }

  public static @Nullable Long number(WebRequest request, String name) {
    String text = request.query(name);
    if (text != null && !text.matches("[0-9]{1,10}")) {
      throw new BadInputException(name + ": a whole number is required");
    }
    return text == null ? null : Long.valueOf(text);
  }
}
