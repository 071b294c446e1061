package pbm.experiments.internal.run;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pbm.experiments.Claim;
import pbm.experiments.Figures;
import pbm.toolkit.numerics.InvalidInputException;

/** What a folder of figures holds. The README is written from this alone. */
public record Manifest(String generator, List<Entry> items) {
  static final String FILE = "manifest.json";

  private static final String GENERATOR = "pbm reproduce";
  private static final long MAX_BYTES = 1 << 24;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  /**
   * One item, as it was last made.
   *
   * @param flags what was asked for
   * @param settings the caption, which spells out the defaults too
   * @param summary the short table in Markdown, or nothing
   * @param sha256 the checksum of each file
   * @param probe the checksum of the item's probe, if it ran with the default settings
   */
  public record Entry(
      String id,
      String version,
      long seed,
      String flags,
      String title,
      String settings,
      String summary,
      List<Claim> claims,
      Map<String, String> sha256,
      @Nullable String probe) {
    /** Refuses the nulls that Gson puts for missing keys. */
    public Entry {
      List.of(id, version, flags, title, settings, summary).forEach(Objects::requireNonNull);
      for (Claim claim : claims) {
        List.of(claim.statement(), claim.measured(), claim.outcome())
            .forEach(Objects::requireNonNull);
      }
      sha256 = new TreeMap<>(sha256);
    }
  }

  /** Copies the items. */
  public Manifest {
    items = List.copyOf(items);
  }

  /** Reads a folder's manifest, if it has one, less the items whose data has been removed. */
  public static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return new Manifest(GENERATOR, List.of());
    }
    Manifest found;
    try {
      boolean plausible = Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES;
      found = plausible ? GSON.fromJson(Files.readString(file), Manifest.class) : null;
    } catch (CharacterCodingException | RuntimeException e) {
      throw foreign(file);
    }
    if (found == null || !GENERATOR.equals(found.generator)) {
      throw foreign(file);
    }
    return new Manifest(
        GENERATOR,
        found.items.stream()
            .filter(item -> Figures.ids().contains(item.id))
            .filter(item -> Files.exists(folder.resolve(item.id + ".csv")))
            .toList());
  }

  static InvalidInputException foreign(Path file) {
    return new InvalidInputException(
        "out", file + " is not as pbm reproduce writes it; move it, or name another folder");
  }

  Manifest with(Entry entry) {
    List<Entry> all = new ArrayList<>(items);
    all.removeIf(item -> item.id.equals(entry.id));
    all.add(entry);
    all.sort(Comparator.comparingInt(item -> Figures.ids().indexOf(item.id)));
    return new Manifest(GENERATOR, all);
  }

  String toJson() {
    return GSON.toJson(this) + "\n";
  }
}
