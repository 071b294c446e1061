package pbm.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pbm.experiments.internal.plot.Export;

class PlotTest {
  private static final int BLUE = 0xFF0072B2;
  private static final double[] X = {1, 10, 100};

  @BeforeEach
  void needsFonts() {
    assumeTrue(Export.hasFonts());
  }

  @Test
  void putsTheGeometricMeanInTheMiddleOfALogAxis() {
    BufferedImage log = Plot.of("x", "y").logX().points("", X, new double[3]).image();
    BufferedImage linear =
        Plot.of("x", "y").points("", new double[] {1, 2, 3}, new double[3]).image();
    assertThat(blue(log)).isNotEmpty().isEqualTo(blue(linear));
  }

  @Test
  void leavesOutWhatAnAxisCannotShow() {
    double[] bad = {Double.NaN, Double.POSITIVE_INFINITY, -1};
    assertThat(blue(Plot.of("x", "y").logY().curve("bad", X, bad).image())).isEmpty();
    for (double y : new double[] {0, 1e-320, 1e299, -5}) {
      assertThat(blue(Plot.of("", "").line("", X, x -> y).image())).as("at %s", y).isNotEmpty();
    }
    assertThatThrownBy(() -> Plot.of("x", "y").line("short", X, new double[1]))
        .hasMessageContaining("3 values of x and 1 of y");
  }

  /** A lost letter would be blank or one and the same box. */
  @Test
  void greekLettersSurviveInThePdf() throws IOException {
    assertThat(rendered("ε"))
        .isNotEqualTo(rendered("θ"))
        .isNotEqualTo(rendered(""))
        .isEqualTo(rendered("ε"));
  }

  @Test
  void savesTheSameBytesEachTime(@TempDir Path folder) throws IOException {
    Plot plot = Plot.of("x", "y").line("square", X, x -> x * x);
    plot.save(folder.resolve("a.pdf"));
    plot.save(folder.resolve("a.png"));
    assertThat(folder.resolve("a.pdf")).hasBinaryContent(plot.toPdf());
    assertThat(folder.resolve("a.png")).hasBinaryContent(plot.toPng());
    assertThatThrownBy(() -> plot.save(folder.resolve("a.gif")))
        .hasMessageContaining(".png or .pdf");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  private static int rendered(String label) throws IOException {
    try (PDDocument document = Loader.loadPDF(Plot.of(label, "y").toPdf())) {
      return Arrays.hashCode(pixels(new PDFRenderer(document).renderImage(0)));
    }
  }

  private static int[] blue(BufferedImage image) {
    int[] pixels = pixels(image);
    return IntStream.range(0, pixels.length).filter(i -> pixels[i] == BLUE).toArray();
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
