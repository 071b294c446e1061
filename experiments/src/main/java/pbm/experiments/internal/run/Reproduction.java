package pbm.experiments.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pbm.experiments.Figure;
import pbm.experiments.Settings;
import pbm.experiments.Table;
import pbm.experiments.internal.AtomicFile;
import pbm.experiments.internal.Item;
import pbm.experiments.internal.Work;
import pbm.experiments.internal.plot.Export;

/**
 * One run of {@code pbm reproduce}. It deletes nothing, and items that it does not make keep their
 * files and their places in the manifest and the README.
 *
 * @param files what was written
 * @param items what was made
 * @param plotted false on a machine without fonts
 */
public record Reproduction(List<Path> files, List<Manifest.Entry> items, boolean plotted) {
  /** Checks the settings and the folder, and then makes each item. */
  public static Reproduction run(
      List<Item> items, Settings settings, Path folder, String version, Work work)
      throws IOException {
    items.forEach(item -> item.check(settings));
    AtomicFile.requireWritable("out", folder);
    requireOwnReadme(folder.resolve(Readme.FILE));
    Manifest manifest = Manifest.read(folder);
    boolean fonts = Export.hasFonts();
    boolean standard = settings.toString().equals(Settings.defaults().toString());
    List<Path> files = new ArrayList<>();
    List<Manifest.Entry> made = new ArrayList<>();
    for (Item item : items) {
      Work stage =
          work.stage(made.size() / (double) items.size(), (made.size() + 1.0) / items.size());
      Figure figure = item.present(settings, item.measure(settings, stage));
      String probe = standard ? probe(item, work.threads()) : null;
      Map<String, String> checksums = new LinkedHashMap<>();
      for (Map.Entry<String, byte[]> file : contents(item.id(), figure, fonts).entrySet()) {
        AtomicFile.write(folder.resolve(file.getKey()), file.getValue());
        files.add(folder.resolve(file.getKey()));
        checksums.put(file.getKey(), sha256(file.getValue()));
      }
      Manifest.Entry entry =
          new Manifest.Entry(
              item.id(),
              version,
              settings.seed(),
              settings.toString(),
              figure.title(),
              figure.caption(),
              figure.summary().map(Table::toMarkdown).orElse(""),
              figure.claims(),
              checksums,
              probe);
      made.add(entry);
      // After every item, so that an interrupted run leaves a folder that describes itself.
      manifest = manifest.with(entry);
      AtomicFile.write(folder.resolve(Manifest.FILE), manifest.toJson());
      AtomicFile.write(folder.resolve(Readme.FILE), Readme.of(manifest));
    }
    files.add(folder.resolve(Manifest.FILE));
    files.add(folder.resolve(Readme.FILE));
    return new Reproduction(List.copyOf(files), List.copyOf(made), fonts);
  }

  static String probe(Item item, int threads) {
    return sha256(item.probe(new Work(threads, done -> {})).toCsv().getBytes(UTF_8));
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM must supply SHA-256", e);
    }
  }

  private static Map<String, byte[]> contents(String id, Figure figure, boolean fonts) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(id + ".csv", figure.table().toCsv().getBytes(UTF_8));
    if (figure.summary().isPresent()) {
      files.put(id + ".md", figure.summary().get().toMarkdown().getBytes(UTF_8));
      files.put(id + ".tex", figure.summary().get().toLatex().getBytes(UTF_8));
    }
    if (fonts) {
      files.put(id + ".png", figure.plot().toPng());
      files.put(id + ".pdf", figure.plot().toPdf());
    }
    return files;
  }

  /** {@code --out .} must not cost anyone the README of their project. */
  private static void requireOwnReadme(Path readme) throws IOException {
    if (Files.isRegularFile(readme)) {
      try (InputStream in = Files.newInputStream(readme)) {
        if (new String(in.readNBytes(Readme.MARK.length()), UTF_8).equals(Readme.MARK)) {
          return;
        }
      }
    }
    if (Files.exists(readme)) {
      throw Manifest.foreign(readme);
    }
  }
}
