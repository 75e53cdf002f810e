package org.titrate.trial.state;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/** Patients given one regimen on one decision, with running counts. */
public final class Cohort {
  private final int number;
  private final String regimen;
  private final String label;
  private final List<String> members = new ArrayList<>();
  private EventTime enrolledAt;
  private final long version;
  private final List<String> passed;
  private final @Nullable Integer size;
  private int evaluable;

  private int toxicities;

  Cohort(
      int number,
      String regimen,
      String label,
      EventTime enrolledAt,
      long version,
      List<String> passed,
      @Nullable Integer size) {
    this.size = size;
    this.passed = passed;
    this.label = label;
    this.number = number;
    this.regimen = regimen;
    this.enrolledAt = enrolledAt;
    this.version = version;
  }

  public int number() {
    return number;
  }

  public String regimen() {
    return regimen;
  }

  /** The label that its regimen had when it was enrolled. */
  public String label() {
    return label;
  }

  public EventTime enrolledAt() {
    return enrolledAt;
  }

  void redate(EventTime corrected) {
    enrolledAt = corrected;
  }

  /** The ids of its patients, void ones too. */
  List<String> members() {
    return members;
  }

  /** The version of the event that enrolled it. */
  public long version() {
    return version;
  }

  /** The holds and bars that an override passed to enrol it. */
  public List<String> passed() {
    return passed;
  }

  /** How many evaluable patients it can take. */
  public int places(Protocol protocol) {
    return size == null ? protocol.cohortSize() : Math.min(size, protocol.cohortSize());
  }

  /** How many evaluable patients it needs before the next cohort. */
  public int needed(Protocol protocol) {
    return Math.min(protocol.minEvaluable(), places(protocol));
  }

  /** The same cohort with no patients yet. */
  Cohort emptied() {
    return new Cohort(number, regimen, label, enrolledAt, version, passed, size);
  }

  /** The places taken. A patient who is void or not evaluable leaves a free place. */
  public int evaluable() {
    return evaluable;
  }

  public int toxicities() {
    return toxicities;
  }

  void count(Observation toxicity, int change) {
    evaluable += change;
    toxicities += toxicity.value() == Outcome.YES ? change : 0;
  }
}
