package org.titrate.engine.transaction;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.titrate.engine.aggregate.AxonWiring;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.sql.ConflictException;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.sql.UncheckedSqlException;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.Store;
import org.titrate.engine.store.TrialHead;
import org.titrate.engine.store.UnreadReportRows;
import org.titrate.engine.store.UnreadReportRows.Unread;
import org.titrate.trial.event.TrialSecret;

/**
 * Brings trials up to date for one transaction. What is in memory is used only if its turn is the
 * stored one, and whatever is read is checked against the seal.
 *
 * @param setAside trials to treat as damaged, and why
 */
record TrialLoader(
    Store store,
    Sql sql,
    AxonWiring aggregates,
    Cache<String, CachedTrial> memory,
    boolean lock,
    Map<String, String> setAside) {

  List<CachedTrial> load(Collection<String> ids) {
    List<CachedTrial> trials = new ArrayList<>();
    List<CachedTrial> behind = new ArrayList<>();
    for (TrialHead head : TrialHead.read(sql, ids, lock).values()) {
      CachedTrial known = memory.asMap().remove(head.trial());
      if (known != null
          && (setAside.containsKey(head.trial()) || store.damaged().contains(head.trial()))) {
        known = null;
      }
      if (known != null && known.head().turn() == head.turn()) {
        trials.add(known);
      } else {
        behind.add(known != null && caughtUp(known, head) ? known : fromRows(head));
      }
    }
    if (!behind.isEmpty()) {
      Map<String, List<Unread>> holding =
          UnreadReportRows.holding(sql, behind.stream().map(CachedTrial::id).toList());
      behind.forEach(trial -> hold(trial, holding.getOrDefault(trial.id(), List.of())));
      trials.addAll(behind);
    }
    return trials;
  }

  private boolean caughtUp(CachedTrial known, TrialHead head) {
    try {
      replay(known, head);
      return true;
    } catch (DamagedTrialException notItsHistory) {
      return false;
    }
  }

  private CachedTrial fromRows(TrialHead head) {
    String id = head.trial();
    CachedTrial trial =
        new CachedTrial(aggregates.unopened(id), new TrialSecret(store.keys().secret(), id), head);
    String cause = setAside.get(id);
    if (cause != null) {
      trial.damagedBy(cause);
      return trial;
    }
    try {
      replay(trial, head);
      store.foundSound(id);
    } catch (DamagedTrialException damage) {
      if (TrialHead.read(sql, id).turn() != head.turn()) {
        throw new ConflictException("trial " + id + " changed while it was being read");
      }
      trial.damagedBy(damage.cause());
      store.foundDamaged(id, damage);
    }
    return trial;
  }

  private void replay(CachedTrial trial, TrialHead head) {
    try {
      aggregates.catchUp(trial.aggregate());
    } catch (UncheckedSqlException | DamagedTrialException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new DamagedTrialException(
          "event " + (trial.version() + 1) + " does not follow from those before it");
    }
    store.seals().check(head, trial.tree());
    trial.storedAs(head);
  }

  private void hold(CachedTrial trial, List<Unread> holding) {
    trial.unread().clear();
    trial.unread().addAll(holding);
    if (trial.exists() && trial.damage() == null) {
      PendingWrites.isolating(trial, trial::refreshStanding);
    }
  }
}
