package pbm.experiments.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;

/** Draws text as outlines, so that the image and the PDF agree and neither loses a Greek letter. */
final class Lettering {
  private static final int SIZE = 11;
  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, SIZE);

  private Lettering() {}

  static double width(String text) {
    return text.isEmpty() ? 0 : new TextLayout(text, FONT, CONTEXT).getAdvance();
  }

  /** Centres the text on y. An anchor of 0 starts it at x, ½ centres it and 1 ends it there. */
  static void draw(Graphics2D g, String text, double x, double y, double anchor) {
    if (!text.isEmpty()) {
      AffineTransform place =
          AffineTransform.getTranslateInstance(x - anchor * width(text), y + 0.36 * SIZE);
      g.setColor(Color.BLACK);
      g.fill(new TextLayout(text, FONT, CONTEXT).getOutline(place));
    }
  }
}
