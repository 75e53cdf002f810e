package org.titrate.web.layout;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.web.http.WebRequest;

/**
 * What a demo shows above a page.
 *
 * @param today the date on the demo's clock
 * @param guide absent on a form, and on the pages of other trials
 * @param practice the way back to the practice trial, from a page outside it
 * @param answers example answers for the page's form, by the name of the field
 */
public record DemoPanel(
    String today,
    List<Button> roles,
    @Nullable Guide guide,
    @Nullable Link practice,
    Map<String, String> answers) {

  /** Makes the panel of each page. Only a demo's server attaches one to its requests. */
  public interface Source {
    String ATTRIBUTE = Source.class.getName();

    @Nullable DemoPanel panel(WebRequest request, Frame.@Nullable Banner banner);
  }

  /** Posts to {@code action}, which opens the page {@code next} as {@code user}. */
  public record Button(String label, String action, String user, String next) {}

  /** What to try next, and what else there is to see. */
  public record Guide(String heading, String text, Button next, List<Button> others) {}

  /** The field with its example answer, unless it has an answer already. */
  Field filled(Field field) {
    String answer = answers.get(field.name());
    if (answer == null || !field.value().isEmpty() || field.kind() == Field.Kind.HIDDEN) {
      return field;
    }
    return field.kind() == Field.Kind.PASSWORD
        ? field.answered(answer).hinted(field.hint() + " The demo has filled it in for you.")
        : field.answered(answer);
  }
}
