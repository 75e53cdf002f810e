package org.titrate.report.words;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.OverrideWords;
import org.titrate.trial.view.Status;

/** The holds on a trial and the bars on a regimen, in words. Events name both by their codes. */
public final class RuleWords {
  private static final String INCOHERENT = Bar.INCOHERENT.label();
  private static final Set<String> PASSED_OVER =
      Set.of("skip", "step", INCOHERENT, "too-few-patients");

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          entry("closed", "Closed"),
          entry("suspended", "Suspended"),
          entry("dispute", "Disputed report"),
          entry("unread-report", "Report not recorded"),
          entry("safety-review", "Safety review needed"),
          entry("sample-size", "Sample size reached"),
          entry("design-stop", "Stopping rule"),
          entry("design-complete", "Design complete"),
          entry("unsafe-regimen", "Unsafe regimen"),
          entry("toxicity-pending", "DLT assessment pending"),
          entry("efficacy-pending", "Response assessment pending"),
          entry("cohort-incomplete", "Cohort incomplete"),
          entry("sentinel", "Sentinel patient"),
          entry("approval", "Signature needed"),
          entry("unsafe", "Unsafe"),
          entry("above-unsafe", "Above an unsafe regimen"),
          entry("eliminated", "Eliminated for toxicity"),
          entry("above-ceiling", "Above the DLT ceiling"),
          entry("futile", "Futile"),
          entry("inactive", "Too few responses"),
          entry("withdrawn", "Withdrawn"),
          entry("skip", "Would skip an untried dose"),
          entry("step", "More than one dose level up"),
          entry(INCOHERENT, "Against the latest outcomes"),
          entry("too-few-patients", "Too few patients"));

  private RuleWords() {}

  public static String name(Hold hold) {
    return name(hold.label());
  }

  public static String name(Bar bar) {
    return name(bar.label());
  }

  /** {@code current} is the latest cohort's regimen, if it is known. */
  public static String name(Bar bar, Protocol protocol, String regimen, @Nullable String current) {
    int to = protocol.indexOf(regimen);
    int from = current == null ? -1 : protocol.indexOf(current);
    if (bar == Bar.INCOHERENT && from >= 0 && to >= 0) {
      if (protocol.ordering().moreToxic(to, from)) {
        return "No escalation straight after a DLT";
      } else if (protocol.ordering().moreToxic(from, to)) {
        return "No de-escalation without a DLT";
      }
    }
    return name(bar);
  }

  private static String name(String code) {
    return NAMES.getOrDefault(code, code);
  }

  /** Whether the bar rules the regimen out, and does not merely pass it over this time. */
  public static boolean rulesOut(Bar bar) {
    return !PASSED_OVER.contains(bar.label());
  }

  /** What an override to {@code regimen} passes, as a clause: "it skips a dose". */
  public static String clause(String code, Status status, String regimen) {
    return OverrideWords.clause(
        code, status.protocolInForce(), regimen, TrialWords.currentRegimen(status));
  }
}
