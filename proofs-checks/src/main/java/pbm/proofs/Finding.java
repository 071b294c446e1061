package pbm.proofs;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pbm.toolkit.accounting.Verdict;

/**
 * What a check of one statement found. A grid proves nothing beyond the grid, so {@code HOLDS}
 * speaks of the region alone.
 *
 * @param statement what was checked
 * @param verdict whether it holds at every point, fails at one, or could not be decided
 * @param region the points that were covered
 * @param evidence the smallest margin, or the counterexample, or the point left open
 */
public record Finding(String statement, Verdict verdict, String region, String evidence) {
  @Override
  public String toString() {
    return verdict + ": " + statement + "\n  region: " + region + "\n  evidence: " + evidence;
  }

  /** Returns the finding for all the parts together. */
  static Finding all(Finding... parts) {
    List<Finding> list = List.of(parts);
    boolean oneRegion = list.stream().map(Finding::region).distinct().count() == 1;
    return new Finding(
        numbered(list, Finding::statement),
        worst(list.stream().map(Finding::verdict).toList()),
        oneRegion ? parts[0].region : numbered(list, Finding::region),
        numbered(list, Finding::evidence));
  }

  static Verdict worst(List<Verdict> verdicts) {
    if (verdicts.contains(Verdict.REFUTED)) {
      return Verdict.REFUTED;
    }
    return verdicts.contains(Verdict.UNDECIDED) ? Verdict.UNDECIDED : Verdict.HOLDS;
  }

  private static String numbered(List<Finding> parts, Function<Finding, String> text) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> "(" + (i + 1) + ") " + text.apply(parts.get(i)))
        .collect(Collectors.joining("; "));
  }
}
