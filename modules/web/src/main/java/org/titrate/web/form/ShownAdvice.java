package org.titrate.web.form;

import java.util.List;
import org.titrate.design.Decision;
import org.titrate.web.http.Problem;
import org.titrate.web.layout.Field;

/**
 * The advice that a committee's form showed. Under a time-to-event design it moves with the date,
 * so the trial's version alone does not say what a member has read.
 */
final class ShownAdvice {
  private static final String FIELD = "advice";

  private ShownAdvice() {}

  /** The hidden fields that say what is on the screen. */
  static List<Field> fields(FormContext form, Decision shown) {
    return List.of(form.version(), Field.hidden(FIELD, summary(shown)));
  }

  /** Refuses if follow-up has changed it. A change of version is the rules' to refuse. */
  static void check(FormContext form, Decision now) {
    if (form.protocol().trialDesign().usesFollowUp()
        && form.number("seen") == form.status().version()
        && !summary(now).equals(form.answer(FIELD))) {
      throw Problem.refusal(
          "advice-changed",
          "Longer follow-up changed the design's advice while this form was open, so nothing was recorded. Read the advice below, and send the form again if you agree.");
    }
  }

  private static String summary(Decision decision) {
    return (decision.action() + " " + String.join(" ", decision.probabilities().keySet())).strip();
  }
}
