package pbm.experiments.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pbm.experiments.training.Idx.IMAGES;
import static pbm.experiments.training.Idx.LABELS;
import static pbm.experiments.training.Idx.TEST_IMAGES;
import static pbm.experiments.training.Idx.TEST_LABELS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pbm.toolkit.numerics.InvalidInputException;

class IdxFolderTest {
  private static final byte[] NOTHING = {};

  @TempDir Path folder;

  @BeforeEach
  void writeSoundFiles() throws IOException {
    Idx.writeSound(folder);
  }

  @Test
  void readsEachImageWithItsLabel() throws IOException {
    Dataset data = Idx.read(folder);
    assertThat(data).hasToString("10 clients and 4 test examples, 7 features, 3 classes");
    assertThat(data.test()).extracting(Example::label).containsExactly(1, 0, 1, 0);
    byte[] third = Arrays.copyOfRange(Idx.noise(60), 12, 18);
    assertThat(data.training().get(2).features())
        .isEqualTo(new ImageFeatures(3, 2, 6).example(2, third).features());
  }

  @Test
  void archivesAndOtherSpellingsReadTheSame() throws IOException {
    List<String> plain = contents(Idx.read(folder));
    Files.write(folder.resolve(IMAGES + ".gz"), Idx.gzip(bytes(IMAGES)));
    Files.write(folder.resolve("._" + IMAGES), NOTHING);
    Files.write(folder.resolve(LABELS), Idx.gzip(bytes(LABELS)));
    Files.move(folder.resolve(TEST_IMAGES), folder.resolve("T10K-images.idx3-ubyte"));
    Files.move(folder.resolve(TEST_LABELS), folder.resolve("emnist-test-labels-idx1-ubyte.gz"));
    assertThat(contents(Idx.read(folder))).isEqualTo(plain);
    Files.delete(folder.resolve(IMAGES));
    assertThat(contents(Idx.read(folder))).isEqualTo(plain);
  }

  @Test
  void aValidationSplitPartitionsTheTrainingSetAndNeverOpensTheTestSet() throws IOException {
    List<String> training = contents(Idx.read(folder)).subList(0, 10);
    Files.write(folder.resolve(TEST_IMAGES), NOTHING);
    Dataset split = IdxFolder.open(folder, 101).holdingOut(0.3);
    assertThat(split.test()).hasSize(3);
    assertThat(contents(split)).containsExactlyInAnyOrderElementsOf(training);
  }

  @Test
  void missingAndAmbiguousFilesAreNamed() throws IOException {
    Files.delete(folder.resolve(TEST_LABELS));
    isRefused("has no file t10k-labels-idx1-ubyte");
    Files.delete(folder.resolve(TEST_IMAGES));
    assertThat(Idx.read(folder).test()).hasSize(2);
    isRefused("other-" + IMAGES, bytes(IMAGES), "keep one data set");
  }

  @Test
  void truncationIsRefusedWhereverItFalls() throws IOException {
    byte[] sound = bytes(IMAGES);
    for (byte[] whole : List.of(sound, Idx.gzip(sound))) {
      for (int length = 4; length < whole.length; length++) {
        isRefused(IMAGES, Arrays.copyOf(whole, length), "is cut short");
      }
    }
    isRefused(IMAGES, Idx.gzip(Arrays.copyOf(sound, sound.length - 1)), "is cut short");
    isRefused(IMAGES, NOTHING, "is empty");
  }

  @Test
  void headersThatLieAreRefused() throws IOException {
    isRefused(IMAGES, Idx.file(Idx.noise(60), -1, 1024, 1024), "claims 4503599626321920 bytes");
    isRefused(IMAGES, Idx.gzip(Idx.file(Idx.noise(60), 1 << 20, 3, 2)), "holds at most");
    isRefused(IMAGES, Idx.file(Idx.noise(60), 10, -1, -1), "side of 4294967295");
    isRefused(IMAGES, Idx.file(NOTHING, 0, 3, 2), "size of 0");
    isRefused(IMAGES, Idx.file(Idx.noise(61), 10, 3, 2), "holds more than the 10 items");
    isRefused(IMAGES, Idx.file(Idx.noise(54), 9, 3, 2), "10 labels for 9 images");
    isRefused(IMAGES, Idx.file(Idx.noise(60), 10, 2, 3), "training images are 2 x 3");
    isRefused(IMAGES, bytes(LABELS), "images need 3");
    isRefused(IMAGES, new byte[] {0, 0, 0x0D, 3}, "type 0x0D");
    isRefused(IMAGES, new byte[] {'<', 'h', 't', 'm', 'l', '>'}, "not an IDX file");
  }

  @Test
  void aWrongChecksumIsNoticed() throws IOException {
    byte[] packed = Idx.gzip(bytes(IMAGES));
    packed[packed.length - 6] ^= 1;
    isRefused(IMAGES, packed, "damaged gzip");
  }

  @Test
  void bombsAreNotUnpacked() throws IOException {
    byte[] zeros = new byte[1 << 20];
    isRefused(IMAGES, Idx.bomb(bytes(IMAGES), zeros, 4096), "holds more than");
    isRefused(IMAGES, Idx.bomb(Idx.file(NOTHING, 4096, 1024, 1024), zeros, 4096), "limit of 1 GB");
    Files.write(folder.resolve(LABELS), Idx.bomb(Idx.file(NOTHING, 160 << 20), zeros, 160));
    isRefused(IMAGES, Idx.bomb(Idx.file(NOTHING, 160 << 20, 3, 2), zeros, 960), "Java's heap");
  }

  @Test
  void anEndlessRunOfEmptyMembersIsRefused() throws IOException {
    isRefused(IMAGES, Idx.bomb(Idx.file(NOTHING, 10, 3, 2), NOTHING, 200_000), IMAGES);
  }

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private void isRefused(String name, byte[] content, String cause) throws IOException {
    Files.write(folder.resolve(name), content);
    isRefused(cause);
  }

  private void isRefused(String cause) {
    assertThatThrownBy(() -> Idx.read(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static List<String> contents(Dataset data) {
    return Stream.concat(data.training().stream(), data.test().stream())
        .map(example -> example.label() + Arrays.toString(example.features()))
        .toList();
  }
}
