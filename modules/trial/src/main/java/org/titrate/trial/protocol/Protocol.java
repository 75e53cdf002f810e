package org.titrate.trial.protocol;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Period;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Ordering;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.text.PrintableText;

/** A valid protocol. Immutable; in JSON it is the document it was read from. */
public final class Protocol {
  /** The CTCAE grade of a death. */
  public static final int DEATH_GRADE = 5;

  private final JsonNode json;
  private final List<String> sites;
  private final List<Regimen> regimens;
  private final List<String> regimenIds;
  private final Ordering ordering;
  private final Windows windows;
  private final ZoneId timeZone;
  private final SafeguardedDesign design;

  private Protocol(JsonNode json) {
    this.json = json;
    sites = texts(json.path("sites"));
    regimenIds = json.path("regimens").valueStream().map(one -> one.path("id").asText()).toList();
    JsonNode periods = json.path("windows");
    windows =
        new Windows(
            period(periods.path("toxicity")),
            period(periods.path("efficacy")),
            Period.parse(periods.path("tolerance").asText("P3D")));
    timeZone = zone(json.path("timeZone").asText("UTC"));
    try {
      ordering =
          json.has("orderings")
              ? Ordering.of(regimenIds, chains())
              : Ordering.listed(regimenIds.size());
      regimens =
          IntStream.range(0, regimenIds.size())
              .mapToObj(i -> regimen(json.path("regimens"), i, ordering))
              .toList();
      design = ProtocolDesign.read(this, json);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Validates a protocol, or throws {@link BadInputException} naming the key at fault. */
  public static Protocol of(JsonNode json) {
    JsonNode own = json.deepCopy();
    Schemas.validate("protocol", own);
    ProtocolChecks.check(own);
    return new Protocol(own);
  }

  /** Reads and validates a JSON or YAML file. Faults name it. */
  public static Protocol read(Path file) {
    JsonNode json = Documents.read(file);
    try {
      return of(json);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(file.toString()));
    }
  }

  /** A protocol that was validated when its event was written. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Protocol stored(JsonNode json) {
    return new Protocol(json.deepCopy());
  }

  /** A copy of the document, without defaults filled in. */
  @JsonValue
  public JsonNode json() {
    return json.deepCopy();
  }

  public String trial() {
    return json.path("trial").asText();
  }

  /** On one line; the trial's id if there is none. */
  public String title() {
    return line(json.path("title"), trial());
  }

  public List<String> sites() {
    return sites;
  }

  public List<Regimen> regimens() {
    return regimens;
  }

  public List<String> regimenIds() {
    return regimenIds;
  }

  /** The regimen's position from 0, or -1 if the protocol does not list it. */
  public int indexOf(String regimenId) {
    return regimenIds.indexOf(regimenId);
  }

  /** The regimen with this id, which the protocol must list. */
  public Regimen regimen(String id) {
    return regimens.get(indexOf(id));
  }

  /** A regimen with its label, for a message; the id alone if the protocol does not list it. */
  public String named(String regimenId) {
    int index = indexOf(regimenId);
    return index < 0 ? regimenId : regimens.get(index).inWords();
  }

  /** Which regimens are known to be more toxic than which. */
  public Ordering ordering() {
    return ordering;
  }

  public int maxPatients() {
    return json.path("maxPatients").intValue();
  }

  public int cohortSize() {
    return json.path("cohortSize").intValue();
  }

  public int minEvaluable() {
    return json.path("minEvaluable").asInt(cohortSize());
  }

  public Windows windows() {
    return windows;
  }

  public ZoneId timeZone() {
    return timeZone;
  }

  public boolean approvalRequired() {
    return json.path("approval").asText().equals("required");
  }

  /** How many different committee members must sign a proposal. */
  public int signatures() {
    return json.path("signatures").asInt(1);
  }

  /** Whether every open review item holds enrolment. A death does in any case. */
  public boolean reviewRequired() {
    return json.path("review").asText().equals("required");
  }

  /** The lowest grade that the committee must review, if the protocol names one. */
  public @Nullable Integer reviewGrade() {
    return json.has("reviewGrade") ? json.get("reviewGrade").intValue() : null;
  }

  /** Whether the committee must review this grade: a death, or the review grade or worse. */
  public boolean isSevere(@Nullable Integer grade) {
    return grade != null && grade >= json.path("reviewGrade").asInt(DEATH_GRADE);
  }

  /** A mask such as {@code P-###}, in which {@code #} is a digit and {@code A} a letter. */
  public @Nullable String patientIdFormat() {
    return json.path("patientIdFormat").textValue();
  }

  /** How long the first patient on a regimen is watched before another gets it, if at all. */
  public @Nullable Period sentinel() {
    return period(json.at("/safeguards/sentinel"));
  }

  /** The value of {@code design.kind}. */
  public String kind() {
    return json.path("design").path("kind").asText();
  }

  public DesignKind designKind() {
    return DesignKinds.of(kind());
  }

  /** The design, under the protocol's safeguards. */
  public SafeguardedDesign trialDesign() {
    return design;
  }

  /** The protocol as sentences, with every default spelt out. */
  public List<String> inWords() {
    return ProtocolWords.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Protocol that && json.equals(that.json);
  }

  @Override
  public int hashCode() {
    return json.hashCode();
  }

  @Override
  public String toString() {
    return "protocol " + trial();
  }

  List<List<String>> chains() {
    return json.has("orderings")
        ? json.get("orderings").valueStream().map(Protocol::texts).toList()
        : List.of(regimenIds);
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private static Regimen regimen(JsonNode all, int index, Ordering ordering) {
    JsonNode node = all.get(index);
    String id = node.path("id").asText();
    boolean withdrawn = node.path("withdrawn").booleanValue();
    for (int other = 0; other < all.size(); other++) {
      withdrawn |=
          all.get(other).path("withdrawnForSafety").booleanValue()
              && (other == index || ordering.moreToxic(index, other));
    }
    return new Regimen(
        id,
        line(node.path("label"), id),
        withdrawn,
        node.path("withdrawnForSafety").booleanValue());
  }

  private static String line(JsonNode text, String otherwise) {
    String line = text.asText().strip();
    return line.isEmpty()
        ? otherwise
        : line.replace('\n', ' ').replace('\r', ' ').replace('\t', ' ');
  }

  private static @Nullable Period period(JsonNode text) {
    return text.isTextual() ? Period.parse(text.asText()) : null;
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      List<String> known = ZoneId.getAvailableZoneIds().stream().sorted().toList();
      throw new BadInputException(
          "timeZone: %s is not a time zone (the nearest known one is \"%s\")"
              .formatted(Schemas.quoted(name), Schemas.nearest(name, known)),
          e);
    }
  }
}
