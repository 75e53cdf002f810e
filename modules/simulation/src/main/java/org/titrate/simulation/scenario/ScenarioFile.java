package org.titrate.simulation.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Ordering;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.table.TableOptions;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.simulation.Scenario;

/** Reads scenarios from JSON, YAML or a table. */
public final class ScenarioFile {
  public static final int MAX_SCENARIOS = 1_000;

  private static final int MAX_BYTES = 4 << 20;
  private static final int MAX_NAME = 200;
  private static final Pattern DOCUMENT = Pattern.compile("\\A\\s*+[\\[{]|(?m)^scenarios\\h*:");

  private ScenarioFile() {}

  /** Reads a file whose scenarios must fit {@code regimens}; {@code notes} gets any choice made. */
  public static List<Scenario> read(
      Path file, List<String> regimens, TableOptions options, Consumer<String> notes) {
    return read(TextDecoder.bytes(file, MAX_BYTES), file.toString(), regimens, options, notes);
  }

  /** The same for a file's content. Every fault begins with {@code name}. */
  public static List<Scenario> read(
      byte[] bytes,
      String name,
      List<String> regimens,
      TableOptions options,
      Consumer<String> notes) {
    JsonNode document = isDocument(name, bytes) ? Documents.parse(bytes, name) : null;
    try {
      List<Scenario> scenarios =
          document == null ? ScenarioTable.read(bytes, regimens, options, notes) : of(document);
      check(scenarios, regimens.size());
      if (document != null) {
        RegimenNames names = new RegimenNames(regimens, notes);
        for (Scenario scenario : scenarios) {
          Optional.ofNullable(scenario.optimal()).ifPresent(names::notePosition);
          scenario.correct().forEach(names::notePosition);
        }
      }
      return scenarios;
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(name));
    }
  }

  public static List<Scenario> of(JsonNode document) {
    JsonNode whole =
        document.isArray() ? Json.mapper().createObjectNode().set("scenarios", document) : document;
    Schemas.validate("scenarios", whole);
    List<Scenario> scenarios = new ArrayList<>();
    for (JsonNode node : whole.path("scenarios")) {
      JsonNode optimal = node.path("optimal");
      scenarios.add(
          scenario(
              node.path("name").asText(),
              numbers(node.path("toxicity")),
              numbers(node.path("efficacy")),
              optimal.isNumber() ? optimal.asInt() - 1 : null,
              numbers(node.path("correct")).stream().map(p -> p.intValue() - 1).toList()));
    }
    return scenarios;
  }

  /** The document that {@link #of} reads back as these scenarios. */
  public static JsonNode json(List<Scenario> scenarios) {
    ObjectNode document = Json.mapper().createObjectNode();
    ArrayNode list = document.putArray("scenarios");
    for (Scenario scenario : scenarios) {
      ObjectNode node = list.addObject().put("name", scenario.name());
      scenario.toxicity().forEach(node.putArray("toxicity")::add);
      scenario.efficacy().forEach(rate -> node.withArrayProperty("efficacy").add(rate));
      Optional.ofNullable(scenario.optimal()).ifPresent(best -> node.put("optimal", best + 1));
      scenario.correct().forEach(regimen -> node.withArrayProperty("correct").add(regimen + 1));
    }
    return document;
  }

  /** Each scenario in every complete order of toxicity that {@code ordering} allows. */
  public static List<Scenario> permuted(List<Scenario> scenarios, Ordering ordering) {
    List<Scenario> permuted = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      permuted.addAll(Permutations.of(scenario, ordering));
      if (permuted.size() > MAX_SCENARIOS) {
        throw new BadInputException(
            "--permutations would make over " + MAX_SCENARIOS + " scenarios");
      }
    }
    return permuted;
  }

  static Scenario scenario(
      String name,
      List<Double> toxicity,
      List<Double> efficacy,
      @Nullable Integer optimal,
      List<Integer> correct) {
    try {
      return new Scenario(tidied(name), toxicity, efficacy, optimal, correct);
    } catch (IllegalArgumentException e) {
      throw fault(name, String.valueOf(e.getMessage()));
    }
  }

  /** Makes names that look the same be the same. */
  static String tidied(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("\\h+", " ").strip();
  }

  static BadInputException fault(String scenario, String what) {
    return new BadInputException("scenario " + PrintableText.quoted(scenario) + ": " + what);
  }

  private static boolean isDocument(String name, byte[] bytes) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "json", "yaml", "yml" -> true;
      case "csv", "tsv", "xlsx" -> false;
      default -> looksLikeDocument(bytes);
    };
  }

  private static boolean looksLikeDocument(byte[] bytes) {
    try {
      return DOCUMENT.matcher(TextDecoder.detect(bytes).text()).find();
    } catch (BadInputException notText) {
      return false;
    }
  }

  private static List<Double> numbers(JsonNode node) {
    return node.isNumber()
        ? List.of(node.asDouble())
        : node.valueStream().map(JsonNode::asDouble).toList();
  }

  private static void check(List<Scenario> scenarios, int regimens) {
    if (scenarios.isEmpty() || scenarios.size() > MAX_SCENARIOS) {
      throw new BadInputException(
          "there must be 1 to " + MAX_SCENARIOS + " scenarios, not " + scenarios.size());
    }
    Set<String> names = new HashSet<>();
    for (Scenario scenario : scenarios) {
      if (scenario.name().length() > MAX_NAME) {
        throw fault(scenario.name(), "a name has at most " + MAX_NAME + " characters");
      }
      if (!names.add(scenario.name())) {
        throw fault(scenario.name(), "two scenarios have this name");
      }
      if (scenario.size() != regimens) {
        throw fault(
            scenario.name(),
            "it has " + scenario.size() + " regimens, but the protocol has " + regimens);
      }
    }
  }
}
