package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.Resources;
import org.titrate.formats.text.TextDecoder;
import org.titrate.trial.command.Endpoint;

/** Which columns of a table hold the outcomes, and what their codes mean. Immutable. */
public final class Mapping {
  /** The mappings that come with Titrate, which can be used or extended by name. */
  public static final List<String> SHIPPED =
      List.of("plain", "redcap", "sdtm-ae", "sdtm-ae-grade", "sdtm-rs", "sdtm-rs-central");

  /** What R, pandas, SAS, SPSS and databases write for a missing value. */
  private static final Set<String> USUAL_BLANKS =
      Stream.concat(
              Stream.of("na", "n/a", "nan", "null", ".", "-", "<na>", "nat", "#null!", "\\n", "._"),
              IntStream.rangeClosed('a', 'z').mapToObj(letter -> "." + (char) letter))
          .collect(Collectors.toUnmodifiableSet());

  /** A patient's column, an outcome's and its date's. */
  private static final int COLUMNS_OF_A_TABLE = 3;

  private final JsonNode json;
  private final List<OutcomeMapping> outcomes;
  private final Set<String> blanks;
  private final List<String> prefixes;
  private final boolean rowPerPatient;
  private final Map<String, String> sites = new HashMap<>();

  private Mapping(JsonNode json) {
    this.json = json;
    this.outcomes =
        Stream.of(Endpoint.values())
            .filter(endpoint -> json.has(OutcomeMapping.key(endpoint)))
            .flatMap(endpoint -> OutcomeMapping.listedIn(json, endpoint).stream())
            .toList();
    if (outcomes.isEmpty()) {
      throw new BadInputException("the mapping needs \"toxicity\", \"response\" or both");
    }
    this.blanks =
        json.has("blank")
            ? texts(json.path("blank")).stream().map(OutcomeCodes::key).collect(Collectors.toSet())
            : USUAL_BLANKS;
    this.prefixes = texts(json.path("patientPrefix"));
    this.rowPerPatient = !json.path("rows").asText().equals("assessment");
    for (var site : json.path("sites").properties()) {
      sites.put(OutcomeCodes.key(site.getKey()), site.getValue().asText());
    }
  }

  /** A row a patient, with the template's columns. */
  public static Mapping plain() {
    return shipped("plain");
  }

  /** One of {@link #SHIPPED}. */
  public static Mapping shipped(String name) {
    return new Mapping(merged(shippedDocument(name)));
  }

  /** A shipped mapping by its name, or else a user's by the path of its file. */
  public static Mapping namedOrInFile(String name) {
    Path path = Path.of(name);
    boolean bareName = name.matches("[\\w-]+") && !Files.isRegularFile(path);
    return bareName || SHIPPED.contains(name)
        ? shipped(name)
        : parse(TextDecoder.bytes(path, Json.MAX_BYTES), name);
  }

  /** A user's mapping, in JSON or YAML. Faults begin with {@code name}. */
  public static Mapping parse(byte[] bytes, String name) {
    JsonNode document = Documents.parse(bytes, name);
    try {
      JsonNode json = merged(document);
      Schemas.validate("mapping", json);
      return new Mapping(json);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(name));
    }
  }

  public List<OutcomeMapping> outcomes() {
    return outcomes;
  }

  public boolean hasRowPerPatient() {
    return rowPerPatient;
  }

  public List<String> patientColumn() {
    return texts(json.path("patient"));
  }

  /** An id as the trial has it. */
  public String withoutPrefix(String id) {
    for (String prefix : prefixes) {
      if (id.startsWith(prefix)) {
        return id.substring(prefix.length());
      }
    }
    return id;
  }

  List<String> ignoredColumns() {
    return texts(json.path("ignoreColumns"));
  }

  public List<String> siteColumn() {
    return texts(json.path("site"));
  }

  /** The trial's name for a value of the site column. */
  public String site(String cell) {
    return sites.getOrDefault(OutcomeCodes.key(cell), cell);
  }

  public boolean isBlank(String cell) {
    return cell.isEmpty() || blanks.contains(OutcomeCodes.key(cell));
  }

  /** The user's choice, or else the mapping's setting of that name. */
  public @Nullable String setting(String key, @Nullable String chosen) {
    return chosen != null || !json.has(key) ? chosen : json.path(key).asText();
  }

  public ExpectedHeader heading() {
    Set<String> names = new HashSet<>(patientColumn());
    for (OutcomeMapping outcome : outcomes) {
      names.addAll(outcome.column());
      names.addAll(outcome.date());
    }
    return new ExpectedHeader(
        names.stream().map(ColumnFinder::withoutOrdinal).collect(Collectors.toSet()),
        COLUMNS_OF_A_TABLE);
  }

  /** One value or a list of them, as text. */
  static List<String> texts(JsonNode node) {
    return (node.isValueNode() ? Stream.of(node) : node.valueStream())
        .map(JsonNode::asText)
        .toList();
  }

  private static JsonNode merged(JsonNode document) {
    return document.has("extends")
        ? patched(merged(shippedDocument(document.path("extends").asText())), document)
        : document;
  }

  /** JSON Merge Patch (RFC 7386). */
  private static JsonNode patched(JsonNode base, JsonNode patch) {
    if (!(patch instanceof ObjectNode changes)) {
      return patch;
    }
    ObjectNode result = base instanceof ObjectNode object ? object : changes.objectNode();
    for (var change : changes.properties()) {
      if (change.getValue().isNull()) {
        result.remove(change.getKey());
      } else {
        result.set(change.getKey(), patched(result.path(change.getKey()), change.getValue()));
      }
    }
    return result;
  }

  private static JsonNode shippedDocument(String name) {
    if (!SHIPPED.contains(name)) {
      throw new BadInputException(
          "no shipped mapping is called %s; they are %s"
              .formatted(PrintableText.quoted(name), String.join(", ", SHIPPED)));
    }
    String file = name + ".yaml";
    String text = Resources.text(Mapping.class, "/org/titrate/intake/mappings/" + file);
    return Documents.parse(text.getBytes(StandardCharsets.UTF_8), file);
  }
}
