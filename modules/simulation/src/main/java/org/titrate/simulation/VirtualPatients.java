package org.titrate.simulation;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The patients of one virtual trial, in order of arrival. Each has two latent uniforms, and on any
 * regimen has a toxicity, or responds, if the uniform is below that regimen's true probability.
 */
public final class VirtualPatients {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final long LOW_HALF = 0xffff_ffffL;
  private static final double SCALE = 0x1p32;

  private final SimulationSettings settings;
  private final long scenarioKey;
  private final double toxicityTimePower;
  // Probabilities and uniforms are in units of 2^-32; toxicity's uniform is the high half.
  private final long[] toxicityBelow;
  private final long[] responseBelow;
  private final boolean stored;
  private final long[] latent;
  private long key;

  /** Makes room for {@code count} patients; {@link #draw} fills it. */
  public VirtualPatients(Scenario scenario, SimulationSettings settings, int count) {
    this(scenario, settings, count, true);
  }

  /**
   * Unless each patient is {@code readOften}, their uniforms are worked out when read. A trial that
   * stops early then pays only for the patients it treats.
   */
  VirtualPatients(Scenario scenario, SimulationSettings settings, int count, boolean readOften) {
    this.settings = settings;
    toxicityBelow = scenario.toxicity().stream().mapToLong(p -> Math.round(p * SCALE)).toArray();
    responseBelow =
        scenario.hasEfficacy()
            ? scenario.efficacy().stream().mapToLong(p -> Math.round(p * SCALE)).toArray()
            : new long[scenario.size()];
    SimulationSettings.Calendar calendar = settings.calendar();
    toxicityTimePower =
        calendar == null ? 1 : StrictMath.log(0.5) / StrictMath.log(1 - calendar.lateToxicity());
    scenarioKey = IndexedRandom.key(settings.seed(), toxicityBelow, responseBelow);
    stored = readOften || settings.correlation() != 0;
    latent = new long[stored ? count : 0];
  }

  /** Draws the patients of a trial; seed, true probabilities and number alone decide them. */
  public void draw(long trial) {
    long trialKey = IndexedRandom.at(scenarioKey, trial);
    key = trialKey;
    for (int i = 0; i < latent.length; i++) {
      latent[i] = IndexedRandom.at(trialKey, i);
    }
    if (settings.correlation() != 0) {
      correlate(settings.correlation());
    }
  }

  private void correlate(double rho) {
    double rest = Math.sqrt(1 - rho * rho);
    for (int i = 0; i < latent.length; i++) {
      double toxicity = NORMAL.inverseCumulativeProbability(toxicityLatent(i));
      double own = NORMAL.inverseCumulativeProbability(efficacyLatent(i));
      double efficacy = NORMAL.cumulativeProbability(rho * toxicity + rest * own);
      latent[i] = (latent[i] & ~LOW_HALF) | Math.min((long) (efficacy * SCALE), LOW_HALF);
    }
  }

  /** Returns whether the patient would have a toxicity on the regimen. */
  public boolean toxic(int patient, int regimen) {
    return toxicity(patient, regimen) != 0;
  }

  /** Returns whether the patient would respond on the regimen, toxicity or not. */
  public boolean responds(int patient, int regimen) {
    return response(patient, regimen) != 0;
  }

  /** Returns the uniform in (0, 1) behind the patient's toxicity. */
  public double toxicityLatent(int patient) {
    return ((latent(patient) >>> 32) + 0.5) / SCALE;
  }

  /** Returns the uniform in (0, 1) behind the patient's response. */
  public double efficacyLatent(int patient) {
    return ((latent(patient) & LOW_HALF) + 0.5) / SCALE;
  }

  /** Returns whether the patient's efficacy will never be known. */
  public boolean efficacyMissing(int patient) {
    return settings.missingEfficacy() > 0
        && uniform(IndexedRandom.MISSING, patient) < settings.missingEfficacy();
  }

  /** Returns whether "no toxicity and no response" is known with the toxicity outcome. */
  public boolean earlyNoResponse(int patient, int regimen) {
    return settings.earlyNoResponse() > 0
        && (toxicity(patient, regimen) | response(patient, regimen)) == 0
        && uniform(IndexedRandom.EARLY, patient) < settings.earlyNoResponse()
        && !efficacyMissing(patient);
  }

  /**
   * Returns the share of the efficacy window after which a patient who {@link #responds} does so.
   * Times are exponential, at the rate that gives the true probability over the whole window.
   */
  public double responseTime(int patient, int regimen) {
    return StrictMath.log1p(-efficacyLatent(patient))
        / StrictMath.log1p(-responseBelow[regimen] / SCALE);
  }

  /**
   * Returns the share of the toxicity window after which a {@link #toxic} patient has it. The time
   * is a power of a uniform, which puts the wanted share in the second half.
   */
  double toxicityTime(int patient, int regimen) {
    double uniform = toxicityLatent(patient) * SCALE / toxicityBelow[regimen];
    return toxicityTimePower == 1 ? uniform : StrictMath.pow(uniform, toxicityTimePower);
  }

  int toxicity(int patient, int regimen) {
    return toxicityOf(latent(patient), toxicityBelow[regimen]);
  }

  int response(int patient, int regimen) {
    return responseOf(latent(patient), responseBelow[regimen]);
  }

  /** Counts the outcomes that the patients from {@code first} on would have, into the cohort. */
  void count(VirtualCohort cohort, int first, int size, int regimen) {
    long toxicBelow = toxicityBelow[regimen];
    long respondsBelow = responseBelow[regimen];
    long state = IndexedRandom.state(key, first);
    if (size == 3 && !stored) {
      countThree(cohort, state, toxicBelow, respondsBelow);
      return;
    }
    int toxic = 0;
    int responding = 0;
    int both = 0;
    long end = state + size * IndexedRandom.GOLDEN_GAMMA;
    int patient = first;
    // Counted by the generator's state: the JIT unrolls a loop over an int, at a loss on so few.
    do {
      long uniforms = stored ? latent[patient++] : IndexedRandom.mix(state);
      int toxicity = toxicityOf(uniforms, toxicBelow);
      int response = responseOf(uniforms, respondsBelow);
      toxic += toxicity;
      responding += response;
      both += toxicity & response;
      state += IndexedRandom.GOLDEN_GAMMA;
    } while (state != end);
    cohort.toxicities = toxic;
    cohort.responses = responding;
    cohort.responsesWithToxicity = both;
  }

  /** Without the loop and its branches, a trial in cohorts of three is an eighth quicker. */
  private static void countThree(
      VirtualCohort cohort, long state, long toxicBelow, long respondsBelow) {
    long first = IndexedRandom.mix(state);
    // Read as a key, the state gives the positions that follow its own.
    long second = IndexedRandom.at(state, 0);
    long third = IndexedRandom.at(state, 1);
    int toxic1 = toxicityOf(first, toxicBelow);
    int toxic2 = toxicityOf(second, toxicBelow);
    int toxic3 = toxicityOf(third, toxicBelow);
    int responds1 = responseOf(first, respondsBelow);
    int responds2 = responseOf(second, respondsBelow);
    int responds3 = responseOf(third, respondsBelow);
    cohort.toxicities = toxic1 + toxic2 + toxic3;
    cohort.responses = responds1 + responds2 + responds3;
    cohort.responsesWithToxicity =
        (toxic1 & responds1) + (toxic2 & responds2) + (toxic3 & responds3);
  }

  private long latent(int patient) {
    return stored ? latent[patient] : IndexedRandom.at(key, patient);
  }

  // These two give 1 or 0 from a sign bit: a branch here would be mispredicted half the time.
  private static int toxicityOf(long uniforms, long below) {
    return (int) (((uniforms >>> 32) - below) >>> 63);
  }

  private static int responseOf(long uniforms, long below) {
    return (int) (((uniforms & LOW_HALF) - below) >>> 63);
  }

  double uniform(int stream, int index) {
    return IndexedRandom.uniform(key, stream, index);
  }
}
