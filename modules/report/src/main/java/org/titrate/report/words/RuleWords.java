package org.titrate.report.words;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.Status;

/** The holds on a trial and the bars on a regimen, in words. Events name both by their codes. */
public final class RuleWords {
  /** A short name, and the clause that follows "although" when an override passes it. */
  private record Words(String name, String clause) {}

  private static final String INCOHERENT = Bar.INCOHERENT.label();
  private static final Set<String> PASSED_OVER =
      Set.of("skip", "step", INCOHERENT, "too-few-patients");

  private static final Map<String, Words> BY_CODE =
      Map.ofEntries(
          words("closed", "Closed", "the trial is closed"),
          words("suspended", "Suspended", "enrolment is suspended"),
          words("dispute", "Disputed report", "a report is in dispute"),
          words("unread-report", "Report not recorded", "a report was not recorded"),
          words("safety-review", "Safety review needed", "a safety review is open"),
          words("sample-size", "Sample size reached", "the sample size is reached"),
          words("design-stop", "Stopping rule", "the design advises stopping the trial"),
          words("design-complete", "Design complete", "the design has completed the trial"),
          words("unsafe-regimen", "Unsafe regimen", "the design's own choice is barred for safety"),
          words("toxicity-pending", "DLT assessment pending", "a DLT assessment is pending"),
          words("efficacy-pending", "Response assessment pending", "a response is still awaited"),
          words("cohort-incomplete", "Cohort incomplete", "the latest cohort is incomplete"),
          words("sentinel", "Sentinel patient", "the sentinel patient is still being observed"),
          words("approval", "Signature needed", "a signature is needed"),
          words("unsafe", "Unsafe", "the regimen is too likely to be an overdose"),
          words("above-unsafe", "Above an unsafe regimen", "a less toxic regimen is unsafe"),
          words("eliminated", "Eliminated for toxicity", "the regimen is eliminated for toxicity"),
          words("above-ceiling", "Above the DLT ceiling", "it is above the DLT ceiling"),
          words("futile", "Futile", "the regimen is too unlikely to be effective"),
          words("inactive", "Too few responses", "the regimen has had too few responses"),
          words("withdrawn", "Withdrawn", "the regimen is withdrawn"),
          words("skip", "Would skip an untried dose", "it skips a dose that has not been tried"),
          words("step", "More than one dose level up", "it goes up by more than one dose level"),
          words(INCOHERENT, "Against the latest outcomes", "it goes against the latest outcomes"),
          words("too-few-patients", "Too few patients", "too few patients have had the regimen"));

  private static final Words ESCALATION =
      new Words("No escalation straight after a DLT", "it escalates straight after a DLT");
  private static final Words DE_ESCALATION =
      new Words("No de-escalation without a DLT", "it de-escalates without a DLT");

  private RuleWords() {}

  public static String name(Hold hold) {
    return words(hold.label()).name();
  }

  public static String name(Bar bar) {
    return words(bar.label()).name();
  }

  /** {@code current} is the latest cohort's regimen, if it is known. */
  public static String name(Bar bar, Protocol protocol, String regimen, @Nullable String current) {
    return words(bar.label(), protocol, regimen, current).name();
  }

  /** Whether the bar rules the regimen out, and does not merely pass it over this time. */
  public static boolean rulesOut(Bar bar) {
    return !PASSED_OVER.contains(bar.label());
  }

  /** What an override to {@code regimen} passes, as a clause: "it skips a dose". */
  public static String clause(String code, Status status, String regimen) {
    return words(code, status.protocolInForce(), regimen, TrialWords.currentRegimen(status))
        .clause();
  }

  private static Words words(
      String code, Protocol protocol, String regimen, @Nullable String current) {
    int to = protocol.indexOf(regimen);
    int from = current == null ? -1 : protocol.indexOf(current);
    if (code.equals(INCOHERENT) && from >= 0 && to >= 0) {
      if (protocol.ordering().moreToxic(to, from)) {
        return ESCALATION;
      } else if (protocol.ordering().moreToxic(from, to)) {
        return DE_ESCALATION;
      }
    }
    return words(code);
  }

  private static Words words(String code) {
    return BY_CODE.getOrDefault(code, new Words(code, code));
  }

  private static Map.Entry<String, Words> words(String code, String name, String clause) {
    return entry(code, new Words(name, clause));
  }
}
