package pbm.experiments.internal.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Turns panels into an image or a file's bytes. */
public final class Export {
  /** What to tell the user when {@link #hasFonts} is false. */
  public static final String NO_FONTS =
      "no plot was drawn, because Java finds no fonts; install fontconfig and a font, such as"
          + " Debian's fonts-dejavu-core";

  private static final double PRINT_SCALE = 2.5;

  private Export() {}

  /** Returns whether text can be drawn. Java has many ways to fail when it cannot. */
  public static boolean hasFonts() {
    try {
      return Lettering.width("ε") > 0;
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      return false;
    }
  }

  /** Draws with {@code scale} pixels to a point. */
  public static BufferedImage image(List<Panel> panels, double scale) {
    Sheet sheet = sheet(panels);
    BufferedImage image =
        new BufferedImage(
            (int) (scale * sheet.width()),
            (int) (scale * sheet.height()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(scale, scale);
    sheet.paint(g);
    g.dispose();
    return image;
  }

  /** Returns a PNG file. */
  public static byte[] png(List<Panel> panels) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image(panels, PRINT_SCALE), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns a PDF file of one page. */
  public static byte[] pdf(List<Panel> panels) {
    Sheet sheet = sheet(panels);
    try (PDDocument document = new PDDocument()) {
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, sheet.width(), sheet.height());
      sheet.paint(g);
      g.dispose();
      PDPage page = new PDPage(new PDRectangle(sheet.width(), sheet.height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      // The default is the time, which would change the file at every run.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Sheet sheet(List<Panel> panels) {
    if (!hasFonts()) {
      throw new IllegalStateException(NO_FONTS);
    }
    return new Sheet(panels);
  }
}
