package org.titrate.design;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.math.TradeOff;

/**
 * The weighted-entropy design, WE, and its randomised form, WE(R). Immutable and thread-safe.
 *
 * <p>For each regimen and endpoint, with prior guess {@code p}, prior weight {@code w} and {@code
 * x} events in {@code n} patients, the estimate is {@code (x + w p) / (n + w)} and the posterior is
 * Beta({@code x + w p + 1}, {@code n - x + w (1 - p) + 1}). Regimens are ranked by {@link
 * #tradeOff}. One is admissible unless a {@link Constraint} finds it unsafe or futile, it is known
 * to be more toxic than an unsafe one, or it is withdrawn.
 */
public final class Design {
  /** The most regimens in a design. */
  public static final int MAX_REGIMENS = 64;

  /** The largest sample size. */
  public static final int MAX_PATIENTS = 10_000;

  static final Exclusions NO_EXCLUSIONS = new Exclusions() {};

  // A private copy, never changed.
  private final Builder settings;
  private final EndpointModel toxicity;
  private final EndpointModel efficacy;
  private final TradeOff criterion;
  private final long offered;

  private Design(Builder s) {
    settings = s;
    toxicity = new EndpointModel(true, s.priorToxicity, s.toxicityWeight, s.safety, s.rules);
    efficacy = new EndpointModel(false, s.priorEfficacy, s.efficacyWeight, s.futility, s.rules);
    criterion = new TradeOff(s.targetToxicity, s.targetEfficacy);
    long open = 0;
    for (int i = 0; i < s.regimens.size(); i++) {
      open |= (s.withdrawn.contains(s.regimens.get(i)) ? 0L : 1L) << i;
    }
    offered = open;
  }

  /** Starts a design over 1 to 64 distinct regimens. */
  public static Builder builder(List<String> regimenIds) {
    return new Builder(regimenIds);
  }

  /** Returns a builder that holds this design's settings. */
  public Builder toBuilder() {
    return new Builder(settings);
  }

  /** Returns the evidence of a trial with no patients. */
  public Evidence noEvidence() {
    return new Evidence(regimens().size());
  }

  /** Returns the evidence in a history, earliest cohort first. */
  public Evidence evidence(List<OutcomeString.Cohort> cohorts) {
    Evidence evidence = noEvidence();
    for (OutcomeString.Cohort cohort : cohorts) {
      int toxicities = 0;
      boolean anyKnown = false;
      for (OutcomeString.Patient patient : cohort.patients()) {
        evidence.add(cohort.regimen(), patient.toxicity(), patient.efficacy());
        toxicities += patient.toxicity() == Outcome.YES ? 1 : 0;
        anyKnown |= patient.toxicity() == Outcome.YES || patient.toxicity() == Outcome.NO;
      }
      if (anyKnown) {
        evidence.current(cohort.regimen(), toxicities);
      }
    }
    return evidence;
  }

  /**
   * Decides what to do next. Once the evaluable patients reach the sample size, it waits for every
   * outcome that could count and then {@linkplain #conclude concludes}. Before that it stops if no
   * regimen is admissible, waits if a toxicity outcome is pending, and otherwise allocates.
   */
  public Decision decide(Evidence evidence) {
    return decide(evidence, NO_EXCLUSIONS);
  }

  /** As {@link #decide(Evidence)}, among the regimens that are not excluded. */
  public Decision decide(Evidence evidence, Exclusions exclusions) {
    return Assessment.decide(this, matching(evidence), exclusions);
  }

  /**
   * Applies the final rule now, whatever the sample size and pending outcomes: recommends the
   * admissible regimen with the lowest trade-off among those with enough patients, or stops.
   */
  public Decision conclude(Evidence evidence) {
    return conclude(evidence, NO_EXCLUSIONS);
  }

  /** As {@link #conclude(Evidence)}, among the regimens that are not excluded. */
  public Decision conclude(Evidence evidence, Exclusions exclusions) {
    return Assessment.conclude(this, matching(evidence), exclusions);
  }

  /**
   * Returns the regimen that coherence is judged from: the cohort's own, unless it reached the
   * coherence threshold on less toxic regimens, with nobody observed on its own. Staying on its own
   * would then be going up after a toxicity.
   *
   * @param received what the cohort's patients with a known toxicity outcome received
   */
  public int currentRegimen(int assigned, int toxicities, int... received) {
    if (toxicities < coherenceThreshold()
        || Arrays.stream(received).anyMatch(one -> one == assigned)) {
      return assigned;
    }
    return Arrays.stream(received)
        .sorted()
        .reduce(assigned, (lowest, one) -> ordering().moreToxic(lowest, one) ? one : lowest);
  }

  /** Returns every bar that giving this regimen to the next cohort would pass. */
  public Set<Bar> barsOnAllocating(Evidence evidence, int regimen) {
    return barsOnAllocating(evidence, regimen, NO_EXCLUSIONS);
  }

  /** Returns the design's own such bars, in a trial that started as the exclusions say. */
  public Set<Bar> barsOnAllocating(Evidence evidence, int regimen, Exclusions exclusions) {
    Objects.checkIndex(regimen, regimens().size());
    return Assessment.barsOnAllocating(this, matching(evidence), exclusions, regimen);
  }

  /** Returns the 95% equal-tailed posterior interval for a regimen's toxicity. */
  public Interval toxicityInterval(Evidence evidence, int regimen) {
    int yes = matching(evidence).withToxicity(regimen, Outcome.YES);
    return toxicity.interval(regimen, yes + evidence.withToxicity(regimen, Outcome.NO), yes);
  }

  /** Returns the 95% equal-tailed posterior interval for a regimen's efficacy. */
  public Interval efficacyInterval(Evidence evidence, int regimen) {
    int yes = matching(evidence).withEfficacy(regimen, Outcome.YES, settings.countAfterToxicity);
    int no = evidence.withEfficacy(regimen, Outcome.NO, settings.countAfterToxicity);
    return efficacy.interval(regimen, yes + no, yes);
  }

  /**
   * Returns {@code ((1-gt) ge)^2 / ((1-t) e) + ((1-gt)(1-ge))^2 / ((1-t)(1-e)) + gt^2 / t - 1} for
   * the targets {@code gt} and {@code ge}: 0 on target, and larger further from it.
   *
   * @param t a probability of toxicity, in (0, 1)
   * @param e a probability of response, in (0, 1)
   */
  public double tradeOff(double t, double e) {
    return criterion.at(t, 1 - t, e, 1 - e);
  }

  /** Returns a fast, unexplained way to these same decisions, for simulation. */
  public Decider decider() {
    return Decider.of(this);
  }

  /** Returns the regimens' ids in listed order. */
  public List<String> regimens() {
    return settings.regimens;
  }

  /** Returns what is known of the regimens' order of toxicity. */
  public Ordering ordering() {
    return settings.ordering;
  }

  /** Returns the sample size, in patients evaluable for toxicity. */
  public int maxPatients() {
    return settings.maxPatients;
  }

  /** Returns the planned size of a cohort. */
  public int cohortSize() {
    return settings.cohortSize;
  }

  /** Returns whether cohorts are drawn between the two best regimens, as in WE(R). */
  public boolean randomised() {
    return settings.randomised;
  }

  /** Returns the toxicity of the ideal regimen. */
  public double targetToxicity() {
    return settings.targetToxicity;
  }

  /** Returns the efficacy of the ideal regimen. */
  public double targetEfficacy() {
    return settings.targetEfficacy;
  }

  /** Returns a copy of the prior guesses of toxicity. */
  public double[] priorToxicity() {
    return settings.priorToxicity.clone();
  }

  /** Returns a copy of the prior guesses of efficacy. */
  public double[] priorEfficacy() {
    return settings.priorEfficacy.clone();
  }

  /** Returns how many patients each prior guess of toxicity is worth. */
  public double toxicityWeight() {
    return settings.toxicityWeight;
  }

  /** Returns how many patients each prior guess of efficacy is worth. */
  public double efficacyWeight() {
    return settings.efficacyWeight;
  }

  /** Returns the toxicities in a cohort that forbid going up; fewer forbid going down. */
  public int coherenceThreshold() {
    return settings.coherenceThreshold;
  }

  /** Returns whether a patient with a toxicity counts for efficacy. */
  public boolean countsEfficacyAfterToxicity() {
    return settings.countAfterToxicity;
  }

  /** Returns the safety constraint, if there is one. */
  public Optional<Constraint> safety() {
    return Optional.ofNullable(settings.safety);
  }

  /** Returns the futility constraint, if there is one. */
  public Optional<Constraint> futility() {
    return Optional.ofNullable(settings.futility);
  }

  /** Returns the switches. */
  public Rules rules() {
    return settings.rules;
  }

  /** Returns the ids of the regimens that no decision names. */
  public Set<String> withdrawn() {
    return settings.withdrawn;
  }

  EndpointModel toxicity() {
    return toxicity;
  }

  EndpointModel efficacy() {
    return efficacy;
  }

  TradeOff criterion() {
    return criterion;
  }

  long offered() {
    return offered;
  }

  private Evidence matching(Evidence evidence) {
    if (evidence.regimens() != regimens().size()) {
      throw new IllegalArgumentException(
          "the evidence has " + evidence.regimens() + " regimens, not " + regimens().size());
    }
    return evidence;
  }

  /**
   * A design's settings; sample size, cohort size, target and prior are required. A setting outside
   * its domain throws {@link IllegalArgumentException}, naming the protocol's key.
   */
  public static final class Builder {
    private final List<String> regimens;
    private Ordering ordering;
    private int maxPatients;
    private int cohortSize;
    private boolean randomised;
    private double targetToxicity;
    private double targetEfficacy;
    private double[] priorToxicity = {};
    private double[] priorEfficacy = {};
    private double toxicityWeight = 1;
    private double efficacyWeight = 1;
    private int coherenceThreshold = 1;
    private boolean countAfterToxicity;
    private @Nullable Constraint safety;
    private @Nullable Constraint futility;
    private Rules rules = Rules.GUARDED;
    private Set<String> withdrawn = Set.of();

    private Builder(List<String> regimenIds) {
      regimens = List.copyOf(regimenIds);
      ordering = Ordering.listed(regimens.size());
      Set<String> seen = new HashSet<>();
      for (String id : regimens) {
        if (!seen.add(id)) {
          throw new IllegalArgumentException("regimens lists " + id + " twice");
        }
      }
    }

    private Builder(Builder other) {
      regimens = other.regimens;
      ordering = other.ordering;
      maxPatients = other.maxPatients;
      cohortSize = other.cohortSize;
      randomised = other.randomised;
      targetToxicity = other.targetToxicity;
      targetEfficacy = other.targetEfficacy;
      priorToxicity = other.priorToxicity;
      priorEfficacy = other.priorEfficacy;
      toxicityWeight = other.toxicityWeight;
      efficacyWeight = other.efficacyWeight;
      coherenceThreshold = other.coherenceThreshold;
      countAfterToxicity = other.countAfterToxicity;
      safety = other.safety;
      futility = other.futility;
      rules = other.rules;
      withdrawn = other.withdrawn;
    }

    /** Sets the known order of toxicity; by default, the listed order. */
    public Builder ordering(Ordering value) {
      Domain.count("orderings' regimens", value.size(), regimens.size(), regimens.size());
      ordering = value;
      return this;
    }

    /** Sets the sample size, from 1 to 10,000. */
    public Builder maxPatients(int value) {
      maxPatients = Domain.count("maxPatients", value, 1, MAX_PATIENTS);
      return this;
    }

    /** Sets the size of a cohort, from 1 to 10,000. */
    public Builder cohortSize(int value) {
      cohortSize = Domain.count("cohortSize", value, 1, MAX_PATIENTS);
      return this;
    }

    /** Chooses WE(R) over WE, which is the default. */
    public Builder randomised(boolean value) {
      randomised = value;
      return this;
    }

    /** Sets the toxicity and efficacy of the ideal regimen, each in (0, 1). */
    public Builder target(double toxicity, double efficacy) {
      targetToxicity = Domain.probability("design.target.toxicity", toxicity);
      targetEfficacy = Domain.probability("design.target.efficacy", efficacy);
      return this;
    }

    /** Sets each regimen's prior guesses, each in (0, 1). */
    public Builder prior(double[] toxicity, double[] efficacy) {
      priorToxicity = Domain.probabilities("design.prior.toxicity", toxicity, regimens.size());
      priorEfficacy = Domain.probabilities("design.prior.efficacy", efficacy, regimens.size());
      return this;
    }

    /** Sets how many patients each guess is worth, in (0, 10,000]; by default 1. */
    public Builder priorWeights(double toxicity, double efficacy) {
      toxicityWeight = Domain.weight("design.prior.toxicityWeight", toxicity);
      efficacyWeight = Domain.weight("design.prior.efficacyWeight", efficacy);
      return this;
    }

    /** Sets the toxicities in a cohort that forbid going up; at least 1, the default. */
    public Builder coherenceThreshold(int value) {
      coherenceThreshold = Domain.count("design.coherenceThreshold", value, 1, MAX_PATIENTS);
      return this;
    }

    /** Counts a patient's efficacy even after a toxicity; by default it is ignored. */
    public Builder countEfficacyAfterToxicity(boolean value) {
      countAfterToxicity = value;
      return this;
    }

    /** Sets the safety {@link Constraint}; by default there is none. */
    public Builder safety(double threshold, double rate, double limit) {
      safety = Domain.constraint("design.safety", threshold, rate, limit);
      return this;
    }

    /** Sets the futility {@link Constraint}; by default there is none. */
    public Builder futility(double threshold, double rate, double limit) {
      futility = Domain.constraint("design.futility", threshold, rate, limit);
      return this;
    }

    /** Sets the switches; by default {@link Rules#GUARDED}. */
    public Builder rules(Rules value) {
      rules = Objects.requireNonNull(value);
      return this;
    }

    /**
     * Withdraws regimens. No decision names one, and leaving one untried is not a skip; but if it
     * is unsafe it still bars those above it.
     */
    public Builder withdrawn(Set<String> regimenIds) {
      if (!regimens.containsAll(regimenIds)) {
        throw new IllegalArgumentException("withdrawn names a regimen that is not listed");
      }
      withdrawn = Set.copyOf(regimenIds);
      return this;
    }

    /** Returns the design. */
    public Design build() {
      require("maxPatients", maxPatients > 0);
      require("cohortSize", cohortSize > 0);
      require("design.target", targetEfficacy > 0);
      require("design.prior", priorEfficacy.length > 0);
      return new Design(new Builder(this));
    }

    private static void require(String key, boolean set) {
      if (!set) {
        throw new IllegalArgumentException(key + " is required");
      }
    }
  }
}
