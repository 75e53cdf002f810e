package org.titrate.simulation.check;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.titrate.design.api.DesignWarning;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.simulation.pathways.PathwayConcern.Kind;
import org.titrate.simulation.pathways.PathwaySearch;
import org.titrate.simulation.pathways.PathwaySearch.Example;
import org.titrate.trial.protocol.Protocol;

/** What a team should think about again before it opens a trial, each with its remedy. */
public final class ProtocolWarnings {
  private static final String ELIMINATE = "safeguards.eliminate";
  private static final int LONGEST_HISTORY = 120;
  private static final String WHY_FUTILE_IS_KEPT =
      " The escalation rules leave it no other regimen, and it stays rather than stop. This is"
          + " intended and needs no remedy: stopping here would end many more trials in which a dose"
          + " does work. A regimen that is still futile at the end is not recommended.";

  private ProtocolWarnings() {}

  /** Settings first, then decisions. A warning's key is empty if no key would prevent it. */
  public static List<DesignWarning> of(Protocol protocol) {
    List<DesignWarning> found = new ArrayList<>();
    if (protocol.designKind().live() && !protocol.reviewRequired()) {
      found.add(
          new DesignWarning(
              "Enrolment will not wait for the safety committee to review bad news, such as a late DLT. Only a death will hold it.",
              "review",
              "required"));
    }
    int over = protocol.maxPatients() % protocol.cohortSize();
    if (over > 0) {
      found.add(
          new DesignWarning(
              "maxPatients is not a multiple of cohortSize, so the last cohort has only "
                  + over
                  + ".",
              "maxPatients",
              Integer.toString(protocol.maxPatients() - over + protocol.cohortSize())));
    }
    found.addAll(protocol.trialDesign().warnings());
    for (Example example : PathwaySearch.of(protocol.trialDesign())) {
      DesignWarning warning = warning(protocol, example);
      boolean said =
          example.concern().kind() == Kind.UNTRIED
              && found.stream().anyMatch(one -> one.key().equals(warning.key()));
      if (!said) {
        found.add(warning);
      }
    }
    return List.copyOf(found);
  }

  /** Whether it only explains a rule that surprises, and asks for no change. */
  public static boolean isIntended(DesignWarning warning) {
    return warning.message().endsWith(WHY_FUTILE_IS_KEPT);
  }

  /** A warning as whole sentences, which end in its remedy. */
  public static String inWords(DesignWarning warning) {
    String remedy;
    if (warning.key().isEmpty()) {
      return warning.message();
    } else if (warning.value().isEmpty()) {
      remedy = "choose a value for " + warning.key();
    } else if (warning.key().equals(ELIMINATE)) {
      remedy =
          "add "
              + warning.value().substring(1, warning.value().length() - 1)
              + " to the list "
              + ELIMINATE;
    } else {
      remedy = "set " + warning.key() + " to " + warning.value();
    }
    return warning.message() + " Remedy: " + remedy + ".";
  }

  /**
   * The protocol with a warning's remedy in it.
   *
   * @throws BadInputException if its design does not take that key, or the remedy has no value
   */
  public static Protocol remedied(Protocol protocol, DesignWarning warning) {
    JsonNode json = protocol.json();
    JsonPointer key = JsonPointer.compile("/" + warning.key().replace('.', '/'));
    JsonNode value =
        Documents.parse(
                ("value: " + warning.value()).getBytes(StandardCharsets.UTF_8), "remedy.yaml")
            .path("value");
    if (warning.key().equals(ELIMINATE)) {
      value.forEach(json.withArray(key)::add);
    } else {
      json.withObject(key.head()).set(key.last().getMatchingProperty(), value);
    }
    return Protocol.of(json);
  }

  /** The remedy is the first of the usual ones under which the example's decision is sound. */
  private static DesignWarning warning(Protocol protocol, Example example) {
    String message = sentences(protocol, example);
    return remedies(protocol, example.concern().kind()).stream()
        .map(remedy -> new DesignWarning(message, remedy.getKey(), remedy.getValue()))
        .filter(warning -> prevents(protocol, warning, example))
        .findFirst()
        .orElse(
            new DesignWarning(
                example.concern().kind() == Kind.FUTILE
                    ? message
                    : message + " No one key prevents this.",
                "",
                ""));
  }

  private static boolean prevents(Protocol protocol, DesignWarning warning, Example example) {
    if (warning.value().isEmpty()) {
      return protocol.json().at("/" + warning.key().replace('.', '/')).isValueNode();
    }
    try {
      return !example.arisesUnder(remedied(protocol, warning).trialDesign());
    } catch (BadInputException notThisDesignsKey) {
      return false;
    }
  }

  private static List<Map.Entry<String, String>> remedies(Protocol protocol, Kind kind) {
    var oneStep = Map.entry("safeguards.oneStep", "true");
    var eliminate = Map.entry(ELIMINATE, "[{toxicities: 3, rate: 0.5}]");
    return switch (kind) {
      case TREATS_ON -> List.of(eliminate);
      case GOES_ABOVE, LEAP -> List.of(Map.entry("safeguards.ceiling", "0.5"));
      case UNSAFE -> List.of(Map.entry("design.rules.whenBlocked", "step-down"), eliminate);
      case ESCALATES ->
          List.of(
              Map.entry("design.coherenceThreshold", "1"),
              Map.entry("design.restrict", "true"),
              Map.entry("safeguards.ceiling", "0.33"));
      case SKIPS ->
          List.of(
              Map.entry("design.rules.skipping", "forbid"),
              oneStep,
              Map.entry("design.restrict", "true"));
      case JUMP -> List.of(oneStep);
      case UNTRIED ->
          List.of(
              Map.entry("safeguards.finalMinPatients", Integer.toString(protocol.cohortSize())));
      case NO_RESPONSE -> List.of(Map.entry("safeguards.minResponseRate", "0.2"));
      case STOPS_EARLY ->
          List.of(Map.entry("design.futility.rate", ""), Map.entry("design.efficacyLimit", ""));
      case FUTILE -> List.of();
    };
  }

  private static String sentences(Protocol protocol, Example example) {
    String outcomes = example.history().format();
    if (outcomes.length() > LONGEST_HISTORY) {
      outcomes = outcomes.substring(0, LONGEST_HISTORY) + "...";
    }
    String what =
        (outcomes.isEmpty() ? "At the start" : "At " + outcomes)
            + " the design "
            + example.concern().message()
            + ".";
    return switch (example.concern().kind()) {
      case TREATS_ON -> what + " " + PathwaySearch.ifAllAreToxic(protocol.trialDesign());
      case FUTILE -> what + WHY_FUTILE_IS_KEPT;
      default -> what;
    };
  }
}
