package pbm.experiments.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import pbm.toolkit.numerics.InvalidInputException;

/** The build gives tests a heap of 512 MB, which a believed header would exhaust. */
class IdxFuzzTest {
  private static final int[] SIZES = {
    0,
    1,
    2,
    3,
    4,
    10,
    1024,
    1025,
    65_536,
    1 << 24,
    1 << 30,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    -1
  };

  @Property(seed = "20220720", tries = 500)
  void damagedFilesGiveAResultOrOneLine(@ForAll long seed) throws IOException {
    Path folder = Files.createTempDirectory("idx");
    try {
      Idx.writeSound(folder);
      damage(folder, new Random(seed));
      Dataset data = Idx.read(folder);
      assertThat(data.training())
          .allSatisfy(
              x -> assertThat(Vectors.squaredNorm(x.features())).isCloseTo(1, within(1e-12)));
      Statistics.collect("read");
    } catch (InvalidInputException refusal) {
      assertThat(refusal.parameter()).isEqualTo("data");
      assertThat(refusal.reason()).hasLineCount(1).doesNotContain("Exception", "null");
      Statistics.collect("refused");
    } finally {
      for (String name : Idx.NAMES) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    }
    Statistics.coverage(
        outcomes -> {
          outcomes.check("read").percentage(share -> share > 5);
          outcomes.check("refused").percentage(share -> share > 50);
        });
  }

  /** One false count may go into every file, so that the files agree with each other. */
  private static void damage(Path folder, Random random) throws IOException {
    boolean sharedLie = random.nextInt(8) == 0;
    int count = SIZES[random.nextInt(SIZES.length)];
    for (String name : Idx.NAMES) {
      byte[] bytes = Files.readAllBytes(folder.resolve(name));
      if (sharedLie) {
        ByteBuffer.wrap(bytes).putInt(4, count);
      }
      bytes = maybeMutated(bytes, random);
      if (random.nextBoolean()) {
        int copies = random.nextInt(10) == 0 ? random.nextInt(2000) : 0;
        bytes = maybeMutated(Idx.bomb(bytes, new byte[copies == 0 ? 0 : 1 << 16], copies), random);
      }
      Files.write(folder.resolve(name), bytes);
    }
  }

  private static byte[] maybeMutated(byte[] bytes, Random random) {
    if (bytes.length < 8) {
      return bytes;
    }
    byte[] changed = bytes.clone();
    switch (random.nextInt(20)) {
      case 0 -> changed[random.nextInt(bytes.length)] = (byte) random.nextInt();
      case 1 -> changed[random.nextInt(8)] = (byte) random.nextInt();
      case 2 -> changed = Arrays.copyOf(bytes, random.nextInt(2 * bytes.length));
      case 3 ->
          ByteBuffer.wrap(changed)
              .putInt(
                  4 * random.nextInt(Math.min(4, bytes.length / 4)),
                  SIZES[random.nextInt(SIZES.length)]);
      case 4 -> changed = Idx.noise(random.nextInt(100));
      default -> {}
    }
    return changed;
  }
}
