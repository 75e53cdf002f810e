package org.titrate.web.workbench;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;

/**
 * A design in the making. It holds the answers to its three forms as they were typed, right or
 * wrong, so that a refusal costs no typing.
 */
public record DesignDraft(
    String id,
    String owner,
    Instant savedAt,
    Map<String, String> design,
    Map<String, String> scenarios,
    Map<String, String> settings) {

  /** The one answer of the design's form that is no part of the protocol. */
  static final String NOTE = "note";

  static Map<String, String> withNote(Map<String, String> design, String note) {
    Map<String, String> answers = new TreeMap<>(design);
    answers.put(NOTE, note);
    return answers;
  }

  /** The owner's words to tell it from other drafts of the same trial; may be empty. */
  public String note() {
    return design.getOrDefault(NOTE, "");
  }

  /** The address of its first page, to which the others add a segment. */
  public String address() {
    return "/workbench/" + id;
  }

  public String trial() {
    return design.getOrDefault("trial", "Unnamed");
  }

  public DesignKind kind() {
    return DesignKinds.of(design.getOrDefault(ProtocolForm.KIND, ""));
  }

  /** Such as "ONC-1 (BOIN)". */
  public String name() {
    return trial() + " (" + kind().title() + ")";
  }

  /** Tells it from a draft of the same name. */
  String details() {
    return (note().isEmpty() ? "Saved " : note() + ", saved ") + Format.utc(savedAt);
  }

  /** Throws {@link BadInputException} unless the design's answers make a valid protocol. */
  Protocol protocol() {
    return Protocol.of(ProtocolForm.json(design));
  }

  Optional<Protocol> validProtocol() {
    try {
      return Optional.of(protocol());
    } catch (BadInputException unfinished) {
      return Optional.empty();
    }
  }
}
