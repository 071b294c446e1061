package pbm.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pbm.experiments.Committed;
import pbm.experiments.Figure;
import pbm.experiments.Figures;
import pbm.experiments.Settings;
import pbm.experiments.Table;
import pbm.experiments.internal.Item;
import pbm.experiments.internal.items.Items;

/** Fails when paper-figures/ is not what the code would write today. */
class CommittedFiguresTest {
  static List<String> ids() {
    return Figures.ids();
  }

  @ParameterizedTest
  @MethodSource("ids")
  void theItemIsUpToDate(String id) throws IOException {
    String stale = "stale; run ./pbm reproduce " + id;
    List<Manifest.Entry> entries =
        Manifest.read(Committed.FOLDER).items().stream().filter(e -> e.id().equals(id)).toList();
    assertThat(entries).as(stale).hasSize(1);
    Manifest.Entry entry = entries.get(0);
    assertThat(entry.sha256()).containsKeys(id + ".csv", id + ".png", id + ".pdf");
    for (Map.Entry<String, String> file : entry.sha256().entrySet()) {
      byte[] bytes = Files.readAllBytes(Committed.FOLDER.resolve(file.getKey()));
      assertThat(Reproduction.sha256(bytes)).as(file.getKey()).isEqualTo(file.getValue());
    }
    Item item = Items.named(id);
    // The caption spells out the default grids, which the probe does not use.
    Figure figure = item.present(Settings.defaults(), Committed.table(id));
    assertThat(entry.title()).as(stale).isEqualTo(figure.title());
    assertThat(entry.settings()).as(stale).isEqualTo(figure.caption());
    assertThat(entry.claims()).as(stale).isEqualTo(figure.claims());
    assertThat(entry.summary())
        .as(stale)
        .isEqualTo(figure.summary().map(Table::toMarkdown).orElse(""));
    assertThat(entry.probe()).as(stale).isEqualTo(Reproduction.probe(item, 2));
  }

  @Test
  void theReadmeIsTheManifests() throws IOException {
    assertThat(Files.readString(Committed.FOLDER.resolve(Readme.FILE)))
        .isEqualTo(Readme.of(Manifest.read(Committed.FOLDER)));
  }
}
