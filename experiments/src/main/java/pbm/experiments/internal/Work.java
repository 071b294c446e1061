package pbm.experiments.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Runs independent cells on several threads.
 *
 * @param threads how many
 * @param progress is told, from any thread, the fraction of the cells that are done
 */
public record Work(int threads, DoubleConsumer progress) {
  /** Uses every core, and reports to nobody. */
  public static Work onEveryCore() {
    return new Work(Runtime.getRuntime().availableProcessors(), done -> {});
  }

  /** Returns the same threads for the stage of an item that spans a part of its progress. */
  public Work stage(double from, double to) {
    return new Work(threads, done -> progress.accept(from + done * (to - from)));
  }

  /** Returns the cells' results in the cells' order, or throws the first failure in that order. */
  public <C, R> List<R> map(List<C> cells, Function<? super C, ? extends R> task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    AtomicInteger done = new AtomicInteger();
    try {
      List<CompletableFuture<R>> pending = new ArrayList<>();
      for (C cell : cells) {
        pending.add(
            CompletableFuture.supplyAsync(
                () -> {
                  R result = task.apply(cell);
                  progress.accept(done.incrementAndGet() / (double) cells.size());
                  return result;
                },
                pool));
      }
      return pending.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }
}
