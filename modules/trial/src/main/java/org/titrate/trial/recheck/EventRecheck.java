package org.titrate.trial.recheck;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/**
 * Puts a stored event before the rules again, in the edition that its revision names. It passes
 * only if a command from its actor, at its time, would have made exactly this event, with every
 * figure and the draw recomputed.
 */
public final class EventRecheck {
  private static final double TOLERANCE = 1e-9;

  private EventRecheck() {}

  /**
   * Why {@code event} cannot be the next event of {@code before}; empty if it can. The trial is not
   * changed. Unread reports are kept beside the log, so their holds are not rechecked.
   *
   * @param root the Merkle root of the events before this one, in base64
   */
  public static Optional<String> fault(Trial before, Event event, Supplier<String> root) {
    try {
      return Optional.ofNullable(compare(before, event, root));
    } catch (RefusedException refused) {
      return Optional.of("the rules refuse it (" + refused.code() + "): " + refused.getMessage());
    } catch (BadInputException | IllegalArgumentException | NullPointerException malformed) {
      // Stored JSON can hold null or bad hex at any depth.
      return Optional.of("no valid command makes it: " + malformed.getMessage());
    }
  }

  private static @Nullable String compare(Trial before, Event event, Supplier<String> root) {
    if (event.edition().compareTo(before.edition()) < 0) {
      return "it has revision %d after revision %d, but the edition of the rules never falls"
          .formatted(event.edition().revision(), before.edition().revision());
    }
    Command command = Commands.read(Commands.toJson(CommandReconstructor.from(event)));
    Event expected =
        TrialRules.redo(
            before, command, environment(event, root), k -> linkShown(event.fact()), event);
    if (expected == null) {
      return "it records nothing that the trial did not already hold";
    }
    Set<String> texts = Commands.freeText(command).keySet();
    if (!texts.equals(event.metadata().texts().keySet())) {
      return "it has the free texts "
          + event.metadata().texts().keySet()
          + " where its command has "
          + texts;
    }
    Fact fact = expected.fact();
    if (expected.line().equals(event.line())) {
      return null;
    }
    if (event.fact() instanceof Fact.Decided decided
        && fact instanceof Fact.Decided recomputed
        && !bestFirst(decided).equals(bestFirst(recomputed))) {
      return "data.decision.probabilities lists "
          + bestFirst(decided)
          + " where the rules give "
          + bestFirst(recomputed);
    }
    JsonNode stored = Json.parse(event.bytes(), Event.MAX_BYTES);
    JsonNode wanted = Json.parse(expected.bytes(), Event.MAX_BYTES);
    if (event.fact() instanceof Fact.Decided decided
        && fact instanceof Fact.Decided
        && !decided.engine().equals(TrialRules.RELEASE)) {
      // Another release may word its reason otherwise; its figures must agree all the same.
      ((ObjectNode) wanted.at("/data")).put("engine", decided.engine());
      ((ObjectNode) wanted.at("/data/decision")).put("reason", decided.decision().reason());
    }
    return difference("", stored, wanted);
  }

  // The draw depends on this order, which comparing JSON objects would overlook.
  private static List<String> bestFirst(Fact.Decided fact) {
    return List.copyOf(fact.decision().probabilities().keySet());
  }

  private static CommandEnvironment environment(Event event, Supplier<String> root) {
    List<UnreadReport> unread = List.of();
    if (event.fact() instanceof Fact.ReportDismissed dismissed
        && !dismissed.hold().equals(Hold.DISPUTE.label())) {
      unread =
          List.of(
              new UnreadReport(
                  dismissed.report(),
                  dismissed.site(),
                  dismissed.patient(),
                  null,
                  "",
                  event.recordedAt(),
                  null,
                  dismissed.grade()));
    }
    boolean simulated = event.fact() instanceof Fact.TrialOpened opened && opened.simulated();
    return new CommandEnvironment(event.actor(), event.recordedAt(), unread, root, simulated);
  }

  private static String linkShown(Fact fact) {
    return fact instanceof Fact.TrialOpened opened
        ? opened.commitment()
        : ((Fact.CohortEnrolled) fact).draw().seed();
  }

  private static @Nullable String difference(String path, JsonNode stored, JsonNode wanted) {
    if (stored.isObject() && wanted.isObject()) {
      Set<String> keys = new LinkedHashSet<>();
      wanted.fieldNames().forEachRemaining(keys::add);
      stored.fieldNames().forEachRemaining(keys::add);
      return first(
          keys.stream()
              .map(
                  key ->
                      difference(
                          path.isEmpty() ? key : path + "." + key,
                          stored.path(key),
                          wanted.path(key))));
    }
    if (stored.isArray() && wanted.isArray() && stored.size() == wanted.size()) {
      return first(
          IntStream.range(0, stored.size())
              .mapToObj(i -> difference(path + "[" + i + "]", stored.get(i), wanted.get(i))));
    }
    boolean figure =
        wanted.isFloatingPointNumber() && stored.isNumber() && path.startsWith("data.decision.");
    boolean same =
        figure
            ? Math.abs(stored.doubleValue() - wanted.doubleValue())
                <= TOLERANCE * Math.max(1, Math.abs(wanted.doubleValue()))
            : stored.equals(wanted);
    return same ? null : path + " is " + shown(stored) + " where the rules give " + shown(wanted);
  }

  private static @Nullable String first(Stream<@Nullable String> differences) {
    return differences.filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static String shown(JsonNode value) {
    String text = value.isMissingNode() ? "absent" : value.toString();
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
  }
}
