package org.titrate.report.words;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.titrate.trial.protocol.Protocol;

/**
 * Adds labels to a design's sentences. A design knows its regimens only by id, and its reasons are
 * stored in events as they are, so the labels are added when a reason is shown.
 */
public final class RegimenMentions {
  /** Such as d2 or T1, which cannot be a word or a count in a sentence. */
  private static final Pattern CODE = Pattern.compile("\\p{L}\\S*\\d\\S*");

  private RegimenMentions() {}

  /**
   * Labels each regimen at its first mention. An id such as {@code 1} or {@code A} may be a count
   * or a word instead, so its label goes in a sentence at the end, which is true either way.
   */
  public static String labelled(Protocol protocol, String sentences) {
    Matcher mention = mentions(protocol).matcher(sentences);
    StringBuilder text = new StringBuilder();
    Set<String> seen = new HashSet<>();
    List<String> key = new ArrayList<>();
    while (mention.find()) {
      String id = mention.group("id");
      String label = TrialWords.label(protocol, id);
      if (label.isEmpty() || !seen.add(id)) {
        continue;
      }
      if (CODE.matcher(id).matches()) {
        String chance = mention.group("chance") == null ? "" : "; " + mention.group("chance");
        mention.appendReplacement(
            text, Matcher.quoteReplacement(TrialWords.regimen(id, label + chance)));
      } else {
        key.add("regimen " + id + " is " + label);
      }
    }
    mention.appendTail(text);
    return text + (key.isEmpty() ? "" : " " + Format.capitalised(Format.list(key)) + ".");
  }

  /** The longest id goes first, so that d1 is not found in d1-bid. */
  private static Pattern mentions(Protocol protocol) {
    String ids =
        protocol.regimenIds().stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(joining("|"));
    return Pattern.compile(
        "(?<![\\p{L}\\p{N}.])(?<id>"
            + ids
            + ")(?![\\p{L}\\p{N}%]|\\.\\d)(?: \\((?<chance>\\d+%)\\))?");
  }
}
