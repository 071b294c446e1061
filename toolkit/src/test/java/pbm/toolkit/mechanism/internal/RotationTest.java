package pbm.toolkit.mechanism.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import pbm.toolkit.mechanism.Randomness;

class RotationTest {
  /** Entry (i, j) of the matrix is −1 to the number of bits that i and j share. */
  @Property(seed = "1", tries = 100)
  void transformIsTheHadamardMatrix(@ForAll @IntRange(max = 17) int bits, @ForAll long seed) {
    Randomness random = Randomness.seeded(seed);
    double[] input = random.ints(1 << bits, -1000, 1000).asDoubleStream().toArray();
    double[] output = input.clone();
    Hadamard.transform(output);
    for (int i : random.ints(8, 0, input.length).toArray()) {
      double expected = 0;
      for (int j = 0; j < input.length; j++) {
        expected += Integer.bitCount(i & j) % 2 == 0 ? input[j] : -input[j];
      }
      assertThat(output[i]).isCloseTo(expected, within(0.0));
    }
  }

  @Test
  void signsSpreadAVectorThatHadamardAloneWouldConcentrate() {
    Rotation rotation = new Rotation(1024, 1, Randomness.seeded(1));
    double[] ones = DoubleStream.generate(() -> 1).limit(1024).toArray();
    double[] vector = ones.clone();
    rotation.forward(vector);
    assertThat(Arrays.stream(vector)).allMatch(value -> Math.abs(value) < 6);
    rotation.inverse(vector);
    assertThat(vector).containsExactly(ones, within(1e-14));
  }
}
