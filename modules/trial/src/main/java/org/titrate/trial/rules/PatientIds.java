package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.TrialPatients;

/** A patient id stays in the log for good, so it must be a pseudonym, and the right one. */
public final class PatientIds {
  /** A word with no digit in the whole id, or two words side by side. */
  private static final Pattern NAME =
      Pattern.compile("^(?!.*\\p{N}).*\\p{L}{3}|\\p{L}{2}[ ,]+\\p{L}{2}");

  private PatientIds() {}

  /** Why a new id is probably a mistake; null if nothing is wrong with it. */
  public static @Nullable String concern(TrialPatients patients, String id) {
    String other = patients.idIgnoringCase(id);
    if (other != null && !other.equals(id)) {
      return differsInCase(id);
    }
    return patients.protocol().patientIdFormat() == null && NAME.matcher(id).find()
        ? "A patient id looks like a name. Ids stay in the log for good, so use a code such as P-001."
        : null;
  }

  static String differsInCase(String id) {
    return "The patient id '" + id + "' differs only in case from another in this trial.";
  }

  /** The message does not repeat the id, which may be a name. */
  static void checkFormat(Protocol protocol, String id) {
    String mask = protocol.patientIdFormat();
    if (mask != null && !fits(mask.codePoints().toArray(), id.codePoints().toArray())) {
      throw refusal(
          "patient-id",
          "A patient id in this trial has the form %s, in which # is a digit and A a letter.",
          mask);
    }
  }

  private static boolean fits(int[] mask, int[] id) {
    return mask.length == id.length
        && IntStream.range(0, id.length)
            .allMatch(
                i ->
                    switch (mask[i]) {
                      case '#' -> id[i] >= '0' && id[i] <= '9';
                      case 'A' -> id[i] < 128 && Character.isLetter(id[i]);
                      default -> id[i] == mask[i];
                    });
  }
}
