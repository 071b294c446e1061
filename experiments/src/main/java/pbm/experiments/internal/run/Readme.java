package pbm.experiments.internal.run;

import java.util.List;
import pbm.experiments.Claim;
import pbm.experiments.Table;
import pbm.experiments.internal.Markup;

/** The page that shows a folder's figures, each with its claims. */
final class Readme {
  static final String FILE = "README.md";
  static final String MARK = "<!-- Written by pbm reproduce, which replaces it at every run. -->";

  private Readme() {}

  static String of(Manifest manifest) {
    StringBuilder page =
        new StringBuilder(MARK)
            .append(
                """

                # The paper's figures, reproduced

                The figures of Chen, Özgür and Kairouz on the Poisson Binomial Mechanism (arXiv:2207.09916).
                Every number and verdict here was computed from the CSV files by `pbm reproduce`. Neighbouring
                datasets differ by replacing one client, for every mechanism, and MSE is ‖μ̂ − μ‖₂². The method
                is in pbm's `docs/experiments.md`, and the checksums are in [manifest.json](manifest.json).

                """);
    Table overview = Table.of("Item", "Claims that agree", "Claims that disagree");
    for (Manifest.Entry item : manifest.items()) {
      overview =
          overview.row(
              item.title(),
              count(item, Claim.Outcome.AGREES),
              count(item, Claim.Outcome.DISAGREES));
    }
    page.append(overview.toMarkdown());
    manifest.items().forEach(item -> page.append(section(item)));
    return page.toString();
  }

  private static long count(Manifest.Entry item, Claim.Outcome outcome) {
    return item.claims().stream().filter(claim -> claim.outcome() == outcome).count();
  }

  private static String section(Manifest.Entry item) {
    String title = Markup.markdown(item.title());
    String image = item.id() + ".png";
    List<String> links =
        item.sha256().keySet().stream().map(file -> "[" + file + "](" + file + ")").toList();
    Table claims = Table.of("Claim", "Measured", "Verdict");
    for (Claim claim : item.claims()) {
      claims = claims.row(claim.statement(), claim.measured(), claim.verdict());
    }
    return ("\n## " + title + "\n\n")
        + (item.sha256().containsKey(image) ? "![" + title + "](" + image + ")\n\n" : "")
        + (Markup.markdown(item.settings()) + "\n\n")
        + (item.summary().isEmpty() ? "" : item.summary() + "\n")
        + claims.toMarkdown()
        + ("\n`pbm reproduce " + item.id() + " " + item.flags() + "` wrote ")
        + (String.join(", ", links) + ".\n");
  }
}
