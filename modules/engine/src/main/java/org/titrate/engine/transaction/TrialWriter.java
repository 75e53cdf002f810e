package org.titrate.engine.transaction;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.axonframework.messaging.Message;
import org.axonframework.messaging.annotation.ParameterResolver;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.engine.aggregate.AxonWiring;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.sql.ConflictException;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.Store;
import org.titrate.formats.error.UnavailableException;

/**
 * This engine's one writer. A change is worked out on trials held in memory, and stored only if no
 * other engine has changed them meanwhile; otherwise it is worked out again.
 */
public final class TrialWriter implements AutoCloseable {
  /** Something unforeseen left one trial's memory unsound. */
  static final class TrialFailure extends RuntimeException {
    private final String trial;

    TrialFailure(String trial, RuntimeException cause) {
      super(cause);
      this.trial = trial;
    }
  }

  private final class CurrentTransaction implements ParameterResolver<PendingWrites> {
    @Override
    public PendingWrites resolveParameterValue(Message<?> message) {
      return current();
    }

    @Override
    public boolean matches(Message<?> message) {
      return true;
    }
  }

  private static final int MAX_CONFLICTS = 20;
  private static final Duration CONTENTION = Duration.ofSeconds(5);

  private final Store store;
  private final Runnable afterCommit;
  private final AtomicLong conflicts;
  private final BiConsumer<Sql, List<CachedTrial>> beforeCommit;
  private final AxonWiring aggregates;
  private final Cache<String, CachedTrial> memory =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(Runtime.getRuntime().maxMemory() / 2)
          .<String, CachedTrial>weigher((id, trial) -> trial.bytes())
          .build();
  private @Nullable PendingWrites writes;
  private long contendedUntil = System.nanoTime();

  /**
   * Makes the writer and starts Axon.
   *
   * @param handlers Axon event handlers, whose methods may take the {@link PendingWrites} as a
   *     parameter
   * @param beforeCommit is given each transaction's changed trials once their rows are written
   */
  public TrialWriter(
      Store store,
      AtomicLong conflicts,
      List<Object> handlers,
      BiConsumer<Sql, List<CachedTrial>> beforeCommit,
      Runnable afterCommit) {
    this.store = store;
    this.conflicts = conflicts;
    this.afterCommit = afterCommit;
    this.beforeCommit = beforeCommit;
    this.aggregates =
        new AxonWiring(
            () -> current().events(),
            trial -> current().trial(trial),
            handlers,
            (method, parameters, i) ->
                parameters[i].getType() == PendingWrites.class ? new CurrentTransaction() : null);
  }

  /** Returns once the change is durable. {@code change} may be run several times. */
  public synchronized <T> T change(Function<PendingWrites, T> change) {
    Map<String, String> setAside = new HashMap<>();
    for (int lost = 0; lost < MAX_CONFLICTS; ) {
      try {
        return attempt(change, setAside);
      } catch (ConflictException e) {
        lost++;
        conflicts.incrementAndGet();
        contendedUntil = System.nanoTime() + CONTENTION.toNanos();
      } catch (TrialFailure e) {
        String cause =
            e.getCause() instanceof DamagedTrialException d ? d.cause() : "the engine failed on it";
        if (setAside.put(e.trial, cause) != null) {
          throw e;
        }
        LoggerFactory.getLogger(TrialWriter.class)
            .error("Trial {} is set aside", e.trial, e.getCause());
      }
    }
    throw new UnavailableException("other engines keep changing these trials first; try again");
  }

  private <T> T attempt(Function<PendingWrites, T> change, Map<String, String> setAside) {
    // Under contention, queueing for the rows is cheaper than losing whole batches, and is fair.
    boolean lock = store.database().isShared() && contendedUntil - System.nanoTime() > 0;
    try {
      T result =
          store.transact(
              sql -> {
                TrialLoader loader =
                    new TrialLoader(store, sql, aggregates, memory, lock, setAside);
                PendingWrites started = new PendingWrites(store, sql, aggregates, loader);
                writes = started;
                T drafted = change.apply(started);
                beforeCommit.accept(sql, started.write());
                return drafted;
              });
      // Trials leave the memory while in a draft, so a failed one leaves nothing behind.
      for (CachedTrial trial : current().trials()) {
        if (trial.exists() && trial.damage() == null) {
          memory.put(trial.id(), trial);
        }
      }
      afterCommit.run();
      return result;
    } finally {
      writes = null;
    }
  }

  private PendingWrites current() {
    return Objects.requireNonNull(writes, "no change is being drafted");
  }

  /** Makes the next change read these trials from their rows. */
  public synchronized void forget(List<String> trials) {
    memory.invalidateAll(trials);
  }

  @Override
  public synchronized void close() {
    aggregates.close();
  }
}
