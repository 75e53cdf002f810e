package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.titrate.formats.table.ExpectedHeader;

/**
 * One line of a mapping's {@code where} or {@code except}.
 *
 * @param wanted whether a row is read when it holds one of the values, or when it does not
 * @param repeats the column is one that REDCap adds for repeating instruments
 */
record RowFilter(String column, Set<String> values, boolean wanted, boolean repeats) {

  static List<RowFilter> listedIn(JsonNode section) {
    List<RowFilter> conditions = new ArrayList<>();
    for (String kind : List.of("where", "except")) {
      for (var line : section.path(kind).properties()) {
        Set<String> values =
            Mapping.texts(line.getValue()).stream()
                .map(OutcomeCodes::key)
                .collect(Collectors.toSet());
        conditions.add(
            new RowFilter(
                line.getKey(),
                values,
                kind.equals("where"),
                ExpectedHeader.key(line.getKey()).matches("(redcap)?repeatinst(rument|ance)")));
      }
    }
    return conditions;
  }

  /** A column that the file lacks counts as blank. */
  boolean passes(String cell) {
    // A form repeats in one event and not in another, and until some form has repeated REDCap
    // leaves these columns out. A blank there must never filter a row.
    if (cell.isEmpty() && repeats) {
      return true;
    }
    return lists(cell) == wanted;
  }

  boolean lists(String cell) {
    return values.contains(OutcomeCodes.key(cell));
  }
}
