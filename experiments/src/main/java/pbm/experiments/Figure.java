package pbm.experiments;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One computed figure.
 *
 * @param title a few words
 * @param caption the settings, and which numbers are certified and which are estimates
 * @param table the data
 * @param plot the data, drawn
 * @param claims what the data says about the paper
 * @param summary a short table for print, where the figure has one
 */
public record Figure(
    String title,
    String caption,
    Table table,
    Plot plot,
    List<Claim> claims,
    Optional<Table> summary) {
  /** Copies the claims. */
  public Figure {
    claims = List.copyOf(claims);
  }

  /** Makes a figure without a summary. */
  public Figure(String title, String caption, Table table, Plot plot, List<Claim> claims) {
    this(title, caption, table, plot, claims, Optional.empty());
  }

  /** Draws the plot. */
  public BufferedImage image() {
    return plot.image();
  }

  @Override
  public String toString() {
    return claims.stream()
        .map(claim -> "\n- " + claim)
        .collect(Collectors.joining("", title + "\n" + caption, ""));
  }
}
