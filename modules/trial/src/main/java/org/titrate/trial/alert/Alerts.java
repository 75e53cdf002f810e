package org.titrate.trial.alert;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.titrate.design.Action;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Regimen;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.SafetyBars;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/** The patients whose sites must be told before they give a dose. */
public final class Alerts {
  private Alerts() {}

  /** By today's rules. */
  public static List<Alert> on(Trial trial, Instant now) {
    return trial.version() == 0 ? List.of() : on(Evaluation.of(trial, now));
  }

  /** One alert for each patient with toxicity pending on an affected regimen: the gravest. */
  public static List<Alert> on(Evaluation now) {
    List<Alert> alerts = new ArrayList<>();
    if (!now.edition().reviewsSafety() || now.roster().toxicityPending() == 0) {
      return alerts;
    }
    for (int i = 0; i < now.protocol().regimens().size(); i++) {
      Regimen regimen = now.protocol().regimens().get(i);
      Map<String, String> causes = causes(now, i);
      for (Patient patient :
          causes.isEmpty() ? List.<Patient>of() : now.roster().pendingOn(regimen.id())) {
        causes.entrySet().stream()
            .filter(cause -> !passedKnowingly(now.trial(), patient, cause.getKey()))
            .findFirst()
            .map(
                cause ->
                    new Alert(
                        patient.site(),
                        patient.id(),
                        regimen.id(),
                        cause.getKey(),
                        cause.getValue()
                            + " Ask the committee before giving "
                            + regimen.inWords()
                            + " to this patient."))
            .ifPresent(alerts::add);
      }
    }
    return alerts;
  }

  /** The alerts that an event raised, given those before and after it. */
  public static List<Alert> raised(List<Alert> before, List<Alert> after) {
    Set<List<String>> earlier = before.stream().map(Alerts::identity).collect(toSet());
    return after.stream().filter(alert -> !earlier.contains(identity(alert))).toList();
  }

  private static List<String> identity(Alert alert) {
    return List.of(alert.site(), alert.patient(), alert.regimen(), alert.cause());
  }

  /** Each cause with its sentence, gravest first. */
  private static Map<String, String> causes(Evaluation now, int regimen) {
    Protocol protocol = now.protocol();
    Map<String, String> causes = new LinkedHashMap<>();
    for (ReviewItem item : now.trial().reviews().holding()) {
      int died = item.regimen() == null ? -1 : protocol.indexOf(item.regimen());
      if (item.kind() == ReviewItem.Kind.DEATH
          && (died < 0 || died == regimen || protocol.ordering().moreToxic(regimen, died))) {
        causes.putIfAbsent(item.kind().label(), item.message());
      }
    }
    String bar = SafetyBars.on(now.decision().regimens().get(regimen));
    if (bar != null) {
      causes.put(bar, "This regimen is now barred for safety.");
    }
    if (protocol.regimens().get(regimen).withdrawn()) {
      causes.put("withdrawn", "This regimen has been withdrawn.");
    }
    TrialState state = now.trial().state();
    if (state != TrialState.CLOSED && now.decision().action() == Action.STOP) {
      causes.put(Hold.DESIGN_STOP.label(), "The design advises stopping the trial.");
    }
    if (state != TrialState.OPEN) {
      causes.put(state.label(), "The committee has " + state.label() + " the trial.");
    }
    return causes;
  }

  /** The committee chose this regimen in spite of this very cause, and no toxicity has followed. */
  private static boolean passedKnowingly(Trial trial, Patient patient, String cause) {
    Cohort cohort = trial.roster().cohorts().get(patient.cohort() - 1);
    return cohort.passed().contains(cause)
        && cohort.regimen().equals(patient.received())
        && trial.lastToxicityVersion() < cohort.version();
  }
}
