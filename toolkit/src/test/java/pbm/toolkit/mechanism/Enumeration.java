package pbm.toolkit.mechanism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The exact law of the estimate in small cases. The real client is run on every string of random
 * bits that can matter, and the real server on every combination of the messages that come out.
 */
final class Enumeration {
  /** Every probability must be a multiple of 2⁻⁴, so that four bits decide a trial. */
  private static final int DIGITS = 4;

  /** One value of the estimate, taken from the server's doubles without rounding. */
  record Outcome(BigFraction probability, List<BigFraction> estimate) {}

  private record Sent(BigFraction probability, List<Message> messages) {}

  private Enumeration() {}

  /** The secure sampler, which packs bits tightly, is supported for one coordinate only. */
  static List<Outcome> of(Mechanism encoder, Mechanism decoder, double[][] inputs, boolean secure) {
    List<Sent> joint = List.of(new Sent(BigFraction.ONE, List.of()));
    for (double[] input : inputs) {
      List<Sent> law = messages(encoder, input, secure);
      joint = joint.stream().flatMap(left -> law.stream().map(right -> and(left, right))).toList();
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Sent sent : joint) {
      Server server = decoder.server();
      sent.messages().forEach(message -> server.add(message.toBytes()));
      outcomes.add(new Outcome(sent.probability(), exactly(server.mean())));
    }
    return outcomes;
  }

  static List<BigFraction> exactly(double[] vector) {
    return Arrays.stream(vector).mapToObj(BigFraction::from).toList();
  }

  static BigFraction expectation(List<Outcome> law, Function<List<BigFraction>, BigFraction> f) {
    return law.stream()
        .map(outcome -> outcome.probability().multiply(f.apply(outcome.estimate())))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** A stream that gives these words and then zeros. */
  static Randomness scripted(boolean secure, long... words) {
    PrimitiveIterator.OfLong next = Arrays.stream(words).iterator();
    return new Randomness(() -> next.hasNext() ? next.nextLong() : 0, secure);
  }

  private static List<Sent> messages(Mechanism mechanism, double[] input, boolean secure) {
    int trials = mechanism.trials();
    int coordinates = mechanism.encoding().coordinates();
    int strings = 1 << (DIGITS * trials * coordinates);
    Client client = mechanism.client(scripted(secure));
    Map<String, Message> examples = new HashMap<>();
    Map<String, Integer> counts = new TreeMap<>();
    for (int bits = 0; bits < strings; bits++) {
      long[] words = secure ? new long[] {bits} : inBytes(bits, trials, coordinates);
      Message message = client.encode(input, scripted(secure, words));
      String key = Arrays.toString(message.values());
      examples.putIfAbsent(key, message);
      counts.merge(key, 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .map(
            e -> new Sent(BigFraction.of(e.getValue(), strings), List.of(examples.get(e.getKey()))))
        .toList();
  }

  /** A word for each coordinate, with each trial's bits at the top of a byte. */
  private static long[] inBytes(long bits, int trials, int coordinates) {
    long[] words = new long[coordinates];
    for (int i = 0; i < trials * coordinates; i++) {
      long digits = (bits >> (DIGITS * i)) % (1 << DIGITS);
      words[i / trials] |= digits << (Byte.SIZE * (i % trials + 1) - DIGITS);
    }
    return words;
  }

  private static Sent and(Sent left, Sent right) {
    return new Sent(
        left.probability().multiply(right.probability()),
        Stream.concat(left.messages().stream(), right.messages().stream()).toList());
  }
}
