package pbm.toolkit.mechanism.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import pbm.toolkit.numerics.InvalidInputException;

class ModularSumTest {
  @Provide
  Arbitrary<Long> moduli() {
    return Arbitraries.integers()
        .between(1, 62)
        .flatMap(b -> Arbitraries.longs().between(2, 1L << b));
  }

  @Property(seed = "1")
  void bytesHoldTheResiduesBackToBack(
      @ForAll @Size(max = 70) long[] values, @ForAll("moduli") long modulus) {
    int bits = BigInteger.valueOf(modulus - 1).bitLength();
    long[] residues = Arrays.stream(values).map(value -> Math.floorMod(value, modulus)).toArray();
    BigInteger whole = BigInteger.ZERO;
    for (int i = 0; i < residues.length; i++) {
      whole = whole.or(BigInteger.valueOf(residues[i]).shiftLeft(i * bits));
    }
    byte[] expected = new byte[(values.length * bits + 7) / 8];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = whole.shiftRight(8 * i).byteValue();
    }
    assertThat(PackedVector.of(values, modulus).toBytes()).isEqualTo(expected);
    assertThat(PackedVector.fromBytes(expected, values.length, modulus).values())
        .isEqualTo(residues);
  }

  @Property(seed = "2")
  void sumIsCongruentAndInTheWindow(
      @ForAll @Size(max = 20) long[] values, @ForAll("moduli") long modulus) {
    ModularSum sum = new ModularSum(1, modulus);
    BigInteger total = BigInteger.ZERO;
    for (long value : values) {
      sum.add(PackedVector.of(new long[] {value}, modulus));
      total = total.add(BigInteger.valueOf(value));
    }
    long least = -modulus / 2;
    long lifted = sum.lift(least)[0];
    assertThat(lifted).isBetween(least, least + modulus - 1);
    assertThat(total.subtract(BigInteger.valueOf(lifted)).mod(BigInteger.valueOf(modulus)))
        .isZero();
  }

  @Test
  void strayPaddingBitsAreRefused() {
    assertThatThrownBy(() -> PackedVector.fromBytes(new byte[] {0x40}, 2, 8))
        .isInstanceOf(InvalidInputException.class);
  }
}
