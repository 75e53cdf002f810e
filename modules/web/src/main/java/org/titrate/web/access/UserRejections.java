package org.titrate.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.RejectedRecord;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/** The rejected records that concern one user. Any of them may be a report of a toxicity. */
public final class UserRejections {
  private static final int MOST = 200;
  private static final int SHOWN_BYTES = 4096;

  /**
   * A rejected record as a user may see it.
   *
   * @param text its first 4 KiB, read as UTF-8
   * @param holds those of the user's trials that it holds
   * @param actionable whether this user may dismiss it or mark it as dealt with
   */
  public record Shown(
      String id,
      Instant recordedAt,
      String sender,
      @Nullable String trial,
      @Nullable String origin,
      String code,
      String message,
      String text,
      int size,
      List<String> holds,
      boolean actionable) {}

  private final Engine engine;
  private final User user;
  private final List<TrialAccess> accesses;

  UserRejections(Engine engine, User user, List<TrialAccess> accesses) {
    this.engine = engine;
    this.user = user;
    this.accesses = accesses;
  }

  /** Oldest first. */
  public List<Shown> open() {
    return concerning().stream().map(this::shown).toList();
  }

  /** Marks a record that holds no trial as dealt with. */
  public void settle(String id, String reason) {
    RejectedRecord record =
        concerning().stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow(
                () -> new RefusedException("unknown-record", "No open record has that id."));
    Grant grant =
        acting(record)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "forbidden", "Only the committee, an admin or its sender deals with it."));
    if (reason.isBlank() || reason.length() > 1000 || reason.indexOf('\0') >= 0) {
      throw new BadInputException("reason: say in up to 1,000 characters what was done about it");
    }
    engine.settle(id, Actor.ofUser(user.name(), grant.role(), grant.site()), reason);
  }

  private List<RejectedRecord> concerning() {
    Map<String, RejectedRecord> byId = new LinkedHashMap<>();
    List<RejectedRecord> oldest = engine.rejected(null, MOST);
    oldest.forEach(record -> byId.put(record.id(), record));
    // A flood from elsewhere must not hide a record that holds one of this user's trials.
    if (oldest.size() == MOST) {
      accesses.stream()
          .filter(trialAccess -> trialAccess.summary().unreadReports() > 0)
          .limit(10)
          .forEach(
              trialAccess ->
                  engine.rejected(trialAccess.trial(), MOST).forEach(r -> byId.put(r.id(), r)));
    }
    return byId.values().stream()
        .filter(record -> !grantsOver(record).isEmpty())
        .sorted(Comparator.comparing(RejectedRecord::recordedAt))
        .toList();
  }

  private List<Grant> grantsOver(RejectedRecord record) {
    return user.grants().stream().filter(grant -> reaches(grant, record)).toList();
  }

  private static boolean reaches(Grant grant, RejectedRecord record) {
    String trial = record.trial();
    boolean inTrial =
        grant.covers(trial == null ? Grant.EVERY_TRIAL : trial)
            || record.holds().stream().anyMatch(grant::covers);
    String site = grant.site();
    return site == null
        ? inTrial
        : site.equals(record.site()) && (inTrial || (trial == null && record.holds().isEmpty()));
  }

  private Optional<Grant> acting(RejectedRecord record) {
    return grantsOver(record).stream()
        .filter(
            grant ->
                grant.role() == Role.COMMITTEE
                    || grant.role() == Role.SITE
                    || (grant.role() == Role.ADMIN && record.holds().isEmpty()))
        .findFirst();
  }

  private Shown shown(RejectedRecord record) {
    byte[] bytes = record.bytes();
    return new Shown(
        record.id(),
        record.recordedAt(),
        record.sender(),
        record.trial(),
        record.origin() == null ? null : record.origin().toString(),
        record.code(),
        record.message(),
        new String(bytes, 0, Math.min(bytes.length, SHOWN_BYTES), UTF_8),
        record.size(),
        accesses.stream().map(TrialAccess::trial).filter(record.holds()::contains).toList(),
        acting(record).isPresent());
  }
}
