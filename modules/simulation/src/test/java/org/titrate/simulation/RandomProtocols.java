package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.titrate.design.Outcome;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;

/** Random protocols of any registered design, and histories that need not follow its advice. */
final class RandomProtocols {
  private final SplittableRandom random;

  RandomProtocols(long seed) {
    random = new SplittableRandom(seed);
  }

  /** With a random partial order and cohort size, where the design takes those. */
  Protocol protocol(DesignKind kind) {
    int size = random.nextInt(2, 6);
    ObjectNode json = example(kind, size);
    json.put("maxPatients", random.nextInt(6, 25));
    if (random.nextInt(4) == 0) {
      ((ObjectNode) json.get("regimens").get(random.nextInt(size))).put("withdrawn", true);
    }
    if (random.nextInt(5) > 0) {
      safeguards(json.putObject("safeguards"), size, Protocol.of(json).trialDesign());
    }
    keepIfValid(json, "cohortSize", Json.mapper().valueToTree(random.nextInt(1, 5)));
    if (random.nextBoolean()) {
      keepIfValid(json, "orderings", chains(size));
    }
    return Protocol.of(json);
  }

  /** The design's own example, on doses d1, d2 and so on. */
  static ObjectNode example(DesignKind kind, int regimens) {
    ObjectNode json = Json.mapper().createObjectNode().put("trial", "EXAMPLE");
    json.putArray("sites").add("paris");
    ArrayNode doses = json.putArray("regimens");
    IntStream.rangeClosed(1, regimens).forEach(i -> doses.addObject().put("id", "d" + i));
    json.put("maxPatients", 24).put("cohortSize", 3);
    json.putObject("windows").put("toxicity", "P21D").put("efficacy", "P42D");
    ObjectNode design = Json.mapper().valueToTree(kind.example(regimens));
    json.set("design", design.put("kind", kind.kind()));
    return json;
  }

  private static void keepIfValid(ObjectNode json, String key, JsonNode value) {
    try {
      Protocol.of(json.deepCopy().set(key, value));
      json.set(key, value);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining(key);
    }
  }

  private JsonNode chains(int size) {
    List<String> ids = new ArrayList<>();
    IntStream.rangeClosed(1, size).forEach(i -> ids.add(random.nextInt(i), "d" + i));
    List<List<String>> chains = new ArrayList<>();
    for (int low = 0; low < size; low++) {
      for (int high = low + 1; high < size; high++) {
        if (random.nextInt(3) > 0) {
          chains.add(List.of(ids.get(low), ids.get(high)));
        }
      }
    }
    return Json.mapper().valueToTree(chains);
  }

  private void safeguards(ObjectNode keys, int size, SafeguardedDesign design) {
    keys.put("oneStep", random.nextBoolean());
    sometimes(() -> keys.put("start", "d" + random.nextInt(1, size + 1)));
    sometimes(() -> keys.put("ceiling", random.nextInt(2, 7) / 10.0));
    sometimes(() -> keys.put("stopAtPatients", random.nextInt(3, 13)));
    sometimes(() -> keys.put("finalMinPatients", random.nextInt(7)));
    if (design.usesEfficacy()) {
      sometimes(() -> keys.put("minResponseRate", random.nextInt(5) / 10.0));
    }
    ArrayNode rules = keys.putArray("eliminate");
    sometimes(
        () ->
            rules
                .addObject()
                .put("toxicities", random.nextInt(1, 4))
                .put("rate", random.nextInt(6) / 10.0));
    sometimes(
        () ->
            rules
                .addObject()
                .put("threshold", random.nextDouble(0.01, 0.5))
                .put("probability", random.nextDouble(0.5, 0.97))
                .put("minPatients", random.nextInt(1, 5)));
  }

  private void sometimes(Runnable change) {
    if (random.nextInt(5) < 2) {
      change.run();
    }
  }

  /** Cohorts on any regimen, with some patients misdosed, pending or missing an outcome. */
  TrialHistory history(SafeguardedDesign design) {
    List<PatientOutcome> patients = new ArrayList<>();
    int size = design.regimens().size();
    int wanted =
        random.nextInt(4) == 0 ? design.maxPatients() : random.nextInt(design.maxPatients());
    double risk = random.nextDouble(0.6);
    boolean unfinished = random.nextInt(4) == 0;
    for (int cohort = 0; patients.size() < wanted; cohort++) {
      int assigned = random.nextInt(size);
      for (int left = random.nextInt(design.cohortSize()); left >= 0; left--) {
        int received = random.nextInt(15) == 0 ? random.nextInt(size) : assigned;
        Outcome toxicity = outcome(risk, unfinished);
        Outcome efficacy = outcome(0.35, unfinished);
        patients.add(
            new PatientOutcome(
                cohort, assigned, received, toxicity, efficacy, random.nextDouble(), false));
      }
    }
    return new TrialHistory(patients);
  }

  private Outcome outcome(double chance, boolean unfinished) {
    if (random.nextInt(12) == 0) {
      return unfinished ? Outcome.PENDING : Outcome.MISSING;
    }
    return random.nextDouble() < chance ? Outcome.YES : Outcome.NO;
  }

  Scenario scenario(int size) {
    List<Double> toxicity = random.doubles(size, 0, 0.7).sorted().boxed().toList();
    return new Scenario("random", toxicity, random.doubles(size).boxed().toList(), null, List.of());
  }
}
