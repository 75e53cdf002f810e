package org.titrate.web.home;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;
import org.titrate.web.layout.Link;

/**
 * Something that waits for a person.
 *
 * @param role whose it is to deal with
 * @param site the site whose it is, for the site role
 * @param trial null if it concerns no one trial
 */
public record OpenItem(
    Urgency urgency,
    Role role,
    @Nullable String site,
    @Nullable String trial,
    String label,
    String text,
    Link action) {

  /** The most urgent first. */
  public enum Urgency {
    DEATH(Cell.Tone.CRITICAL),
    SAFETY(Cell.Tone.DANGER),
    BLOCKING(Cell.Tone.WARNING),
    ROUTINE(Cell.Tone.NEUTRAL);

    public final Cell.Tone tone;

    Urgency(Cell.Tone tone) {
      this.tone = tone;
    }
  }

  boolean isFor(List<Grant> grants) {
    return grants.stream()
        .anyMatch(grant -> grant.role() == role && Objects.equals(grant.site(), site));
  }
}
