package pbm.toolkit.accounting;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Events run one after another.
 *
 * @param events the phases, with any sequence among them spliced in
 */
public record Sequence(List<Event> events) implements Event {
  /** Copies the list. */
  public Sequence {
    events =
        events.stream()
            .flatMap(e -> e instanceof Sequence inner ? inner.events().stream() : Stream.of(e))
            .toList();
  }

  @Override
  public String toString() {
    return events.stream().map(Event::toString).collect(Collectors.joining(", then "));
  }
}
