package pbm.cli.internal.vectors;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The NumPy element types that are real numbers, named by their kind and size in bytes. */
enum NpyType {
  B1,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8,
  F2,
  F4,
  F8;

  private final int size = name().charAt(1) - '0';

  /** Finds the type of a code such as {@code f8}. */
  static Optional<NpyType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  int size() {
    return size;
  }

  /** Reads the element with this index, in the buffer's byte order, as the nearest double. */
  double read(ByteBuffer buffer, int index) {
    int at = index * size;
    return switch (this) {
      case B1 -> buffer.get(at) == 0 ? 0 : 1;
      case I1 -> buffer.get(at);
      case I2 -> buffer.getShort(at);
      case I4 -> buffer.getInt(at);
      case I8 -> (double) buffer.getLong(at);
      case U1 -> Byte.toUnsignedInt(buffer.get(at));
      case U2 -> Short.toUnsignedInt(buffer.getShort(at));
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case U8 -> unsigned(buffer.getLong(at));
      case F2 -> half(buffer.getShort(at));
      case F4 -> buffer.getFloat(at);
      case F8 -> buffer.getDouble(at);
    };
  }

  /** Halving keeps the lowest bit, so that the one rounding still sees it. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }

  /** IEEE 754 binary16, which Java reads only from version 20. */
  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size;
    if (exponent == 0x1F) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}
