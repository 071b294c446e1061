package pbm.experiments.training;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import pbm.toolkit.numerics.InvalidInputException;

/**
 * An IDX array of unsigned bytes, gzipped or not, read one item at a time.
 *
 * <p>The header is held against the limits and the size of the file before anything is allocated
 * for it, and no more is unpacked than the header claims, whatever the archive holds.
 */
final class IdxFile implements Closeable {
  private static final int UNSIGNED_BYTE = 0x08;
  private static final int MAX_SIDE = ImageFeatures.MAX_SIDE;
  private static final long MAX_BYTES = 1L << 30;
  private static final int BUFFER = 1 << 16;

  /** Deflate spends at least two bits on a run of 258 bytes. */
  private static final int MAX_DEFLATE_RATIO = 1032;

  private final Path path;
  private final int[] shape;
  private InputStream input;

  private IdxFile(Path path, int dimensions) throws IOException {
    this.path = path;
    this.shape = new int[dimensions];
    this.input = new BufferedInputStream(Files.newInputStream(path), BUFFER);
  }

  /** Opens a file that must have 1 dimension (labels) or 3 (images). */
  static IdxFile open(Path path, int dimensions) throws IOException {
    IdxFile file = new IdxFile(path, dimensions);
    try {
      file.readHeader();
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the length of an axis; axis 0 counts the items. */
  int size(int axis) {
    return shape[axis];
  }

  /** Fills the array with the next bytes. */
  void read(byte[] bytes) throws IOException {
    if (fill(bytes) < bytes.length) {
      throw refusal("is cut short: it holds less than its header claims");
    }
  }

  /** Requires the end of the file, which also checks a gzip archive's checksum. */
  void requireEnd() throws IOException {
    if (fill(new byte[1]) > 0) {
      throw refusal("holds more than the " + shape[0] + " items that its header claims");
    }
  }

  InvalidInputException refusal(String reason) {
    return new InvalidInputException("data", path + " " + reason);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private void readHeader() throws IOException {
    boolean gzipped = unwrap();
    ByteBuffer header = ByteBuffer.allocate(Integer.BYTES * (1 + shape.length));
    int length = fill(header.array());
    if (length < Integer.BYTES || header.getShort() != 0) {
      throw refusal(length == 0 ? "is empty" : "is not an IDX file, plain or gzipped");
    }
    int type = Byte.toUnsignedInt(header.get());
    int dimensions = Byte.toUnsignedInt(header.get());
    if (type != UNSIGNED_BYTE) {
      throw refusal(
          String.format(
              Locale.ROOT, "has IDX type 0x%02X; only 0x08, unsigned bytes, is read", type));
    }
    if (dimensions != shape.length) {
      throw refusal("has " + dimensions + " dimensions; images need 3, and labels 1");
    }
    if (length < header.capacity()) {
      throw refusal("is cut short inside its header");
    }
    long claimed = readShape(header);
    long size = Files.size(path);
    long room = gzipped ? size * MAX_DEFLATE_RATIO : size - length;
    if (claimed > room) {
      throw refusal(
          ("is cut short: its header claims " + claimed + " bytes of data, but it holds ")
              + ((gzipped ? "at most " : "") + room));
    }
    if (claimed > MAX_BYTES) {
      throw refusal("is past the limit of 1 GB of data; use fewer or smaller images");
    }
  }

  /** Returns the bytes of data that the shape claims, which is below 2⁵². */
  private long readShape(ByteBuffer header) {
    long claimed = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      long size = Integer.toUnsignedLong(header.getInt());
      if (size == 0) {
        throw refusal("holds no data: its header gives a size of 0");
      }
      if (axis > 0 && size > MAX_SIDE) {
        throw refusal("claims images with a side of " + size + ", past the limit of " + MAX_SIDE);
      }
      shape[axis] = (int) size;
      claimed *= size;
    }
    return claimed;
  }

  /** Goes by the first bytes, because browsers unpack a download and keep its name. */
  private boolean unwrap() throws IOException {
    input.mark(2);
    boolean gzipped = (input.read() | input.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
    input.reset();
    try {
      if (gzipped) {
        input = new BufferedInputStream(new GZIPInputStream(input, BUFFER), BUFFER);
      }
      return gzipped;
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
  }

  private int fill(byte[] bytes) throws IOException {
    try {
      return input.readNBytes(bytes, 0, bytes.length);
    } catch (EOFException | ZipException | StackOverflowError e) {
      // GZIPInputStream recurses once for each empty member of an archive.
      throw damaged(e);
    }
  }

  private InvalidInputException damaged(Throwable cause) {
    return refusal(
        cause instanceof EOFException
            ? "is cut short: the gzip archive ends early"
            : "is a damaged gzip archive");
  }
}
