package org.titrate.report.pathways;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RegimenMentions;
import org.titrate.simulation.pathways.PathwayConcern;
import org.titrate.simulation.pathways.PathwayNode;
import org.titrate.simulation.pathways.PathwaysListing;

/** Pathways for a terminal. A concern is a numbered note, since many paths share one. */
public final class PathwaysText {
  private static final int WIDEST_OUTCOMES = 40;
  private static final int LONGEST_HISTORY = 200;

  private final PathwaysListing listing;
  private final List<String> lines = new ArrayList<>();
  private final Map<PathwayConcern, Integer> notes = new LinkedHashMap<>();

  public PathwaysText(PathwaysListing listing) {
    this.listing = listing;
  }

  /** A line a path, with the decision at its end. */
  public List<String> table() {
    opening();
    List<List<PathwayNode>> paths = listing.shown();
    int width =
        paths.stream()
            .mapToInt(path -> Math.min(WIDEST_OUTCOMES, label(path).length()))
            .reduce("Outcomes".length(), Math::max);
    if (!paths.isEmpty()) {
      lines.add("");
      row("Outcomes", width, "Decision");
    }
    for (List<PathwayNode> path : paths) {
      row(label(path), width, decision(PathwaysListing.end(path), PathwaysListing.concerns(path)));
    }
    return closing();
  }

  /** A line a decision, under the one before it. */
  public List<String> tree() {
    opening();
    if (!listing.shown().isEmpty()) {
      lines.add("");
      branches(listing.root(), "", !listing.markedOnly());
    }
    return closing();
  }

  private void branches(PathwayNode parent, String indent, boolean all) {
    List<PathwayNode> steps =
        parent.next().stream().filter(step -> all || leadsToConcern(step)).toList();
    for (int i = 0; i < steps.size(); i++) {
      PathwayNode step = steps.get(i);
      boolean last = i == steps.size() - 1;
      String label = indent + (last ? "└─ " : "├─ ") + label(List.of(step));
      row(label, Math.min(label.length(), WIDEST_OUTCOMES + 20), decision(step, step.concerns()));
      branches(step, indent + (last ? "   " : "│  "), all || !step.concerns().isEmpty());
    }
  }

  private static boolean leadsToConcern(PathwayNode step) {
    return !step.concerns().isEmpty()
        || step.next().stream().anyMatch(PathwaysText::leadsToConcern);
  }

  private void row(String label, int width, String text) {
    String start = label;
    if (label.length() > width) {
      lines.addAll(TextPage.wrap("", label));
      start = "";
    }
    lines.addAll(TextPage.wrap(start + " ".repeat(width - start.length() + 2), text));
  }

  private static String label(List<PathwayNode> path) {
    return path.stream()
        .map(step -> step.pending() ? "(" + step.outcomes() + ")" : step.withAwaited())
        .collect(joining(" "));
  }

  private String decision(PathwayNode step, List<PathwayConcern> concerns) {
    StringBuilder text =
        new StringBuilder(
            DecisionWords.headline(step.action(), step.probabilities(), listing.protocol()));
    for (PathwayConcern concern : concerns) {
      notes.putIfAbsent(concern, notes.size() + 1);
      text.append(" !").append(notes.get(concern));
    }
    return text.toString();
  }

  private void opening() {
    PathwayNode root = listing.root();
    String history = root.outcomes();
    if (history.length() > LONGEST_HISTORY) {
      history = "..." + history.substring(history.length() - LONGEST_HISTORY);
    }
    say(
        "",
        listing.protocol().trial()
            + (listing.version() == null ? "" : " at version " + listing.version())
            + (history.isEmpty() ? ", with no patients yet" : ", after " + history));
    say(
        "",
        decision(root, root.concerns())
            + ". "
            + RegimenMentions.labelled(listing.protocol(), root.reason()));
    listing.holds().forEach(hold -> say("Held: ", hold));
  }

  private List<String> closing() {
    List<List<PathwayNode>> all = listing.root().paths();
    long marked = all.stream().filter(path -> !PathwaysListing.concerns(path).isEmpty()).count();
    lines.add("");
    say(
        "",
        all.isEmpty()
            ? "No cohort follows this decision."
            : Format.count(all.size(), "path")
                + ("; a committee might question "
                    + (marked == 0 ? "none" : Format.grouped(marked))
                    + "."));
    notes.forEach(
        (concern, note) ->
            say("!" + note + " ", DecisionWords.concern(concern, listing.protocol())));
    if (!all.isEmpty()) {
      lines.add("");
      key(all);
    }
    return lines;
  }

  private void key(List<List<PathwayNode>> all) {
    List<String> ids = listing.protocol().regimenIds();
    say(
        "Regimens: ",
        IntStream.range(0, ids.size())
            .mapToObj(i -> (i + 1) + "=" + listing.protocol().named(ids.get(i)))
            .collect(joining(" ")));
    String letters = all.stream().map(PathwaysText::label).collect(joining());
    List<String> meanings = new ArrayList<>();
    for (String meaning :
        List.of(
            listing.protocol().trialDesign().usesEfficacy() ? "N neither" : "N no DLT",
            "E response",
            letters.contains("B") ? "T DLT alone" : "T DLT",
            "B both",
            "P no DLT, efficacy pending",
            "M no DLT, efficacy missing",
            "( ) already enrolled")) {
      if (letters.indexOf(meaning.charAt(0)) >= 0) {
        meanings.add(meaning);
      }
    }
    say("Patients: ", String.join("; ", meanings));
    if (listing.protocol().trialDesign().enrolsWhilePending()) {
      say(
          "",
          "These paths suppose that every DLT assessment is complete before each decision, and that nobody else is enrolled meanwhile.");
    }
  }

  private void say(String lead, String text) {
    lines.addAll(TextPage.wrap(lead, text));
  }
}
