package pbm.experiments.training;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Writes IDX files, sound and unsound. */
final class Idx {
  static final String IMAGES = "train-images-idx3-ubyte";
  static final String LABELS = "train-labels-idx1-ubyte";
  static final String TEST_IMAGES = "t10k-images-idx3-ubyte";
  static final String TEST_LABELS = "t10k-labels-idx1-ubyte";
  static final List<String> NAMES = List.of(IMAGES, LABELS, TEST_IMAGES, TEST_LABELS);

  private Idx() {}

  /** Writes 10 and 4 images of 3 x 2 pixels, in three classes. */
  static void writeSound(Path folder) throws IOException {
    Files.write(folder.resolve(IMAGES), file(noise(60), 10, 3, 2));
    Files.write(folder.resolve(LABELS), file(new byte[] {0, 1, 2, 0, 1, 2, 0, 1, 2, 0}, 10));
    Files.write(folder.resolve(TEST_IMAGES), file(noise(24), 4, 3, 2));
    Files.write(folder.resolve(TEST_LABELS), file(new byte[] {1, 0, 1, 0}, 4));
  }

  static Dataset read(Path folder) throws IOException {
    return IdxFolder.open(folder, ImageFeatures.DEFAULT_FREQUENCIES).read();
  }

  static byte[] file(byte[] data, int... shape) {
    ByteBuffer bytes = ByteBuffer.allocate(4 + 4 * shape.length + data.length);
    bytes.putInt(0x0800 + shape.length);
    for (int size : shape) {
      bytes.putInt(size);
    }
    return bytes.put(data).array();
  }

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Returns one archive that unpacks to a head, and then to many copies of a filler. */
  static byte[] bomb(byte[] head, byte[] filler, int copies) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.writeBytes(gzip(head));
    byte[] member = gzip(filler);
    for (int i = 0; i < copies; i++) {
      members.writeBytes(member);
    }
    return members.toByteArray();
  }
}
