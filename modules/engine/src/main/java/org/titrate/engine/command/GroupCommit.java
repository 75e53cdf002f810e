package org.titrate.engine.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.titrate.engine.Submission;
import org.titrate.trial.command.Reply;

/**
 * Lets senders that arrive together share one transaction and one sync. Whoever finds the writer
 * free answers everyone who is waiting, so a lone sender never waits for company.
 */
public final class GroupCommit {
  public static final int MAX_SUBMISSIONS = 2_000;

  private record Waiting(
      List<Submission> submissions, CompletableFuture<List<Optional<Reply>>> replies) {}

  private final Function<List<Submission>, List<Optional<Reply>>> answer;
  private final Queue<Waiting> queue = new ConcurrentLinkedQueue<>();
  private final Lock writer = new ReentrantLock(true);

  public GroupCommit(Function<List<Submission>, List<Optional<Reply>>> answer) {
    this.answer = answer;
  }

  public List<Optional<Reply>> submit(List<Submission> submissions) {
    Waiting mine = new Waiting(submissions, new CompletableFuture<>());
    queue.add(mine);
    writer.lock();
    try {
      while (!mine.replies().isDone()) {
        answerGroup();
      }
    } finally {
      writer.unlock();
    }
    try {
      return mine.replies().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void answerGroup() {
    List<Waiting> group = new ArrayList<>();
    List<Submission> all = new ArrayList<>();
    for (Waiting next = queue.peek(); next != null; next = queue.peek()) {
      if (!all.isEmpty() && all.size() + next.submissions().size() > MAX_SUBMISSIONS) {
        break;
      }
      group.add(queue.remove());
      all.addAll(next.submissions());
    }
    try {
      List<Optional<Reply>> replies = answer.apply(all);
      int from = 0;
      for (Waiting one : group) {
        one.replies().complete(replies.subList(from, from + one.submissions().size()));
        from += one.submissions().size();
      }
    } catch (RuntimeException | Error e) {
      group.forEach(one -> one.replies().completeExceptionally(e));
    }
  }
}
