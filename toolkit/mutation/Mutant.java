package pbm.mutation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One expression of a source file, and what replaces it.
 *
 * @param label names the class, the member and the change, so that it outlives a move of the line
 */
record Mutant(int start, int end, String replacement, int line, String label) {

  /** Tells equal labels apart by "(2 of 3)", which goes stale when a fourth appears. */
  static List<Mutant> numbered(List<Mutant> mutants) {
    List<String> labels = mutants.stream().map(Mutant::label).toList();
    List<Mutant> numbered = new ArrayList<>();
    for (Mutant next : mutants) {
      int count = Collections.frequency(labels, next.label);
      int place = Collections.frequency(labels.subList(0, numbered.size() + 1), next.label);
      String label = count == 1 ? next.label : next.label + " (" + place + " of " + count + ")";
      numbered.add(new Mutant(next.start, next.end, next.replacement, next.line, label));
    }
    return numbered;
  }
}
