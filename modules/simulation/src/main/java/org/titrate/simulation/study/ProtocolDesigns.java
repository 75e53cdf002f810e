package org.titrate.simulation.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.error.BadInputException;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.WeightedEntropy;
import org.titrate.simulation.comparator.Boin12;
import org.titrate.simulation.comparator.ComparatorDesign;
import org.titrate.simulation.comparator.EqualAllocation;
import org.titrate.simulation.comparator.Mta;
import org.titrate.simulation.comparator.TrialPlan;
import org.titrate.simulation.comparator.WagesTait;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Regimen;

/** From a protocol of any kind to the design that it describes. */
public final class ProtocolDesigns {
  private ProtocolDesigns() {}

  /** Throws {@link BadInputException} for settings that the design cannot work with. */
  public static TrialDesign of(Protocol protocol) {
    return isLive(protocol) ? new WeightedEntropy(protocol.design()) : comparator(protocol);
  }

  /** The protocol as sentences, its design included. */
  public static List<String> inWords(Protocol protocol) {
    List<String> sentences = new ArrayList<>(protocol.inWords());
    if (!isLive(protocol)) {
      sentences.addAll(comparator(protocol).inWords());
      sentences.add("This design is for comparison: it cannot run a live trial.");
    }
    return sentences;
  }

  public static boolean isLive(Protocol protocol) {
    return protocol.kind().equals("we");
  }

  public static ComparatorDesign comparator(Protocol protocol) {
    JsonNode keys = protocol.json().path("design");
    TrialPlan plan =
        new TrialPlan(
            protocol.regimenIds(),
            protocol.ordering(),
            protocol.maxPatients(),
            protocol.cohortSize());
    try {
      if (protocol.regimens().stream().anyMatch(Regimen::withdrawn)) {
        throw new IllegalArgumentException(
            "regimens: a comparator has no withdrawn regimens; take them off the list instead");
      }
      return switch (protocol.kind()) {
        case "wt" -> wagesTait(plan, keys);
        case "mta" -> mta(plan, keys);
        case "boin12" -> boin12(plan, keys);
        case "equal" -> equal(protocol);
        default -> throw new IllegalStateException("no comparator of kind " + protocol.kind());
      };
    } catch (IllegalArgumentException e) {
      throw new BadInputException("protocol " + protocol.trial() + ": " + e.getMessage(), e);
    }
  }

  private static ComparatorDesign wagesTait(TrialPlan plan, JsonNode keys) {
    return new WagesTait(
        plan,
        new WagesTait.Parameters(
            keys.path("toxicityLimit").doubleValue(),
            keys.path("efficacyLimit").doubleValue(),
            numbers(keys.path("toxicitySkeleton")),
            keys.path("efficacySkeletons").valueStream().map(ProtocolDesigns::numbers).toList(),
            keys.path("randomisedPatients").intValue(),
            keys.path("confidence").asDouble(0.95)));
  }

  private static ComparatorDesign mta(TrialPlan plan, JsonNode keys) {
    return new Mta(
        plan,
        new Mta.Parameters(
            keys.path("toxicityLimit").doubleValue(),
            keys.path("efficacyLimit").doubleValue(),
            numbers(keys.at("/prior/toxicity")),
            numbers(keys.at("/prior/efficacy")),
            keys.path("plateauMargin").asDouble(0.2),
            keys.path("plateauMarginShrinks").asBoolean(false)));
  }

  private static ComparatorDesign boin12(TrialPlan plan, JsonNode keys) {
    return new Boin12(
        plan,
        keys.path("toxicityLimit").asDouble(0.35),
        keys.path("efficacyLimit").asDouble(0.25),
        keys.at("/utilities/neither").asInt(40),
        keys.at("/utilities/both").asInt(60));
  }

  /** Its target and prior are WE's keys, and are read as those are. */
  private static ComparatorDesign equal(Protocol protocol) {
    JsonNode json = protocol.json();
    ((ObjectNode) json.path("design")).put("kind", "we");
    return new EqualAllocation(Protocol.stored(json).design());
  }

  private static List<Double> numbers(JsonNode list) {
    return list.valueStream().map(JsonNode::doubleValue).toList();
  }
}
