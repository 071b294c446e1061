package pbm.toolkit.distribution;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BiFunction;

/** One step of a balanced tree. Its shape does not depend on the number of threads. */
final class Halves {
  private Halves() {}

  /** Evaluates both halves of [from, to), side by side if it has {@code parallel} entries. */
  static <T> List<T> of(int from, int to, int parallel, BiFunction<Integer, Integer, T> part) {
    int middle = (from + to) >>> 1;
    if (to - from < parallel) {
      return List.of(part.apply(from, middle), part.apply(middle, to));
    }
    ForkJoinTask<T> right = ForkJoinTask.adapt(() -> part.apply(middle, to)).fork();
    return List.of(part.apply(from, middle), right.join());
  }
}
