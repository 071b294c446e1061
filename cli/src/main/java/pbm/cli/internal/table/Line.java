package pbm.cli.internal.table;

import java.util.List;

/**
 * The trimmed cells of one record.
 *
 * @param number the line of the file on which the record starts, from 1
 */
record Line(long number, List<String> cells) {
  /** Returns the number of cells that are not empty. */
  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the index of the first cell that is not empty. */
  int start() {
    int start = 0;
    while (start < cells.size() && cells.get(start).isEmpty()) {
      start++;
    }
    return start;
  }

  /** Returns the index after the last cell that is not empty. */
  int end() {
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return end;
  }

  /** Returns the first cell that is not empty. */
  String first() {
    return cells.get(start());
  }
}
