package pbm.cli.internal.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.cli.internal.Refusal;
import pbm.cli.internal.table.TableOptions;

class NpyFileTest {
  private static final String RESOURCES = "src/test/resources/pbm/cli/internal/vectors";
  private static final List<String> DTYPES =
      List.of("i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8", "b1");

  private final Path file = Files.createTempFile("array", ".npy");

  NpyFileTest() throws IOException {}

  @AfterEach
  @AfterProperty
  void removeFile() throws IOException {
    Files.delete(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1-f8", "v2-big-i2", "v3-fortran-f4", "v1-big-f2", "v1-i1"})
  void readsWhatNumpyWrote(String name) throws IOException {
    assertThat(read(reference(name))).isDeepEqualTo(new double[][] {{1, -2, 3}, {-4, 5, 100}});
  }

  @Test
  void oneDimensionIsOneColumnAndExtremesSurvive() throws IOException {
    assertThat(read(reference("halves")))
        .isDeepEqualTo(new double[][] {{0x1p-24}, {-0.333251953125}, {65504}});
    assertThat(read(reference("unsigned")))
        .isDeepEqualTo(new double[][] {{0x1p64}, {0x1p63 + 2048}, {7}});
  }

  /** A valid array, written byte by byte; unsigned values reach the top bit. */
  record Array(int version, String dtype, boolean big, boolean fortran, int rows, int width) {
    double value(int row, int column) {
      int number = 37 * row + 11 * column;
      int bits = 8 * (dtype.charAt(1) - '0');
      return switch (dtype.charAt(0)) {
        case 'b' -> number % 2;
        case 'i' -> number % 200 - 100;
        case 'u' -> Math.scalb((double) (number % 256), bits - 8);
        default -> number / 8.0 - 5;
      };
    }

    byte[] bytes() {
      int size = dtype.charAt(1) - '0';
      byte[] data = new byte[rows * width * size];
      for (int i = 0; i < rows * width; i++) {
        double value = fortran ? value(i % rows, i / rows) : value(i / width, i % width);
        long bits =
            switch (dtype) {
              case "f4" -> Float.floatToIntBits((float) value);
              case "f8" -> Double.doubleToLongBits(value);
              default -> new BigDecimal(value).longValue();
            };
        for (int b = 0; b < size; b++) {
          data[i * size + (big ? size - 1 - b : b)] = (byte) (bits >>> (8 * b));
        }
      }
      String shape = "(" + rows + ", " + width + ")";
      return npy(version, dictionary((big ? ">" : "<") + dtype, fortran, shape), data);
    }
  }

  @Provide
  Arbitrary<Array> arrays() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 3),
            Arbitraries.of(DTYPES),
            Arbitraries.of(false, true),
            Arbitraries.of(false, true),
            Arbitraries.integers().between(1, 9),
            Arbitraries.integers().between(1, 5))
        .as(Array::new);
  }

  @Property(seed = "1", tries = 400)
  void everyLayoutGivesTheSameRows(@ForAll("arrays") Array array) throws IOException {
    assertReads(array);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsContinueAcrossBlocks(boolean fortran) throws IOException {
    assertReads(new Array(1, "f8", false, fortran, 1100, 1000));
  }

  /** Bytes are overwritten, mostly in the header and with its own symbols, and the end is cut. */
  @Property(seed = "2", tries = 3000)
  void damagedFileIsReadOrRefusedInOneLine(
      @ForAll("arrays") Array array, @ForAll long seed, @ForAll @IntRange(max = 4) int edits)
      throws IOException {
    Random random = new Random(seed);
    byte[] bytes = array.bytes();
    byte[] symbols = "0123456789(),:'\"{}[]<>|fiuTL- \n".getBytes(StandardCharsets.US_ASCII);
    for (int i = 0; i < edits; i++) {
      int at = random.nextInt(random.nextBoolean() ? 70 : bytes.length);
      bytes[at] =
          random.nextBoolean() ? symbols[random.nextInt(symbols.length)] : (byte) random.nextInt();
    }
    int length = random.nextInt(5) == 0 ? random.nextInt(bytes.length + 9) : bytes.length;
    Files.write(file, Arrays.copyOf(bytes, length));
    try {
      double[][] rows = read(file);
      assertThat(rows.length * rows[0].length).isBetween(1, length);
      assertThat(Arrays.stream(rows).flatMapToDouble(Arrays::stream)).allMatch(Double::isFinite);
    } catch (Refusal refusal) {
      assertThat(refusal.getMessage()).startsWith(file.toString()).hasLineCount(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<f8; (3,); claims 24 bytes of data, but the file holds 16",
        "<f8; (1,); claims 8 bytes",
        "<f8; (2305843009213693954,); claims 18446744073709551632 bytes",
        "<f8; (-2,); damaged",
        "<f8; (); 0 dimensions",
        "<f8; (1, 1, 2); 3 dimensions",
        "<c8; (2,); dtype '<c8'",
        "|O; (2,); dtype '|O'",
        "<U2; (2,); dtype '<U2'",
        "=f8; (2,); dtype '=f8'",
        "<f16; (1,); dtype '<f16'"
      })
  void unusableHeadersAreRefused(String dtype, String shape, String reason) throws IOException {
    assertRefused(npy(1, dictionary(dtype, false, shape), new byte[16]), reason);
  }

  @Test
  void otherFaultsAreNamed() throws IOException {
    String header = dictionary(">f8", false, "(1, 2)");
    byte[] data = ByteBuffer.allocate(16).putDouble(1).putDouble(Double.NaN).array();
    assertRefused(npy(1, header, data), "row 1, column 2: NaN");
    assertRefused(npy(4, header, data), "version 4.0");
    assertRefused(Arrays.copyOf(npy(1, header, data), 30), "ends inside");
    assertRefused(npy(2, " ".repeat(70_000), data), "past the limit of 65536");
    assertRefused(npy(1, header.replace("}", "'shape': (2,)}"), data), "damaged");
    assertRefused(npy(1, dictionary("<f8", false, "(0, 3)"), new byte[0]), "has no rows");
    assertRefused("1,2\n3,4\n".getBytes(StandardCharsets.US_ASCII), "does not start like");
    assertRefused(Files.readAllBytes(reference("structured")), "structured");
  }

  private void assertReads(Array array) throws IOException {
    double[][] expected = new double[array.rows()][array.width()];
    for (int row : IntStream.range(0, array.rows()).toArray()) {
      Arrays.setAll(expected[row], column -> array.value(row, column));
    }
    Files.write(file, array.bytes());
    assertThat(Arrays.deepEquals(read(file), expected)).as("rows of %s", array).isTrue();
  }

  private void assertRefused(byte[] bytes, String reason) throws IOException {
    Files.write(file, bytes);
    assertThatThrownBy(() -> read(file)).isInstanceOf(Refusal.class).hasMessageContaining(reason);
  }

  private static Path reference(String name) {
    return Path.of(RESOURCES, name + ".npy");
  }

  private static double[][] read(Path path) throws IOException {
    VectorFile vectors = VectorFile.open(path, new TableOptions(), note -> {});
    int[] columns = IntStream.range(0, vectors.width()).toArray();
    List<double[]> rows = new ArrayList<>();
    vectors.forEach(columns, row -> rows.add(row.clone()));
    assertThat(vectors.count(columns)).isEqualTo(rows.size());
    return rows.toArray(double[][]::new);
  }

  private static String dictionary(String dtype, boolean fortran, String shape) {
    return "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }    \n"
        .formatted(dtype, fortran ? "True" : "False", shape);
  }

  private static byte[] npy(int version, String header, byte[] data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1));
    out.write(version);
    out.write(0);
    for (int b = 0; b < (version == 1 ? 2 : 4); b++) {
      out.write(header.length() >> (8 * b));
    }
    out.writeBytes(header.getBytes(StandardCharsets.ISO_8859_1));
    out.writeBytes(data);
    return out.toByteArray();
  }
}
