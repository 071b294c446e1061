package pbm.cli.internal.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pbm.cli.internal.Refusal;
import pbm.experiments.internal.AtomicFile;

/**
 * IJava with pbm on its class path, as one of the user's Jupyter kernels. Its folder holds copies
 * of both jars, so it survives a rebuild or a move of the checkout.
 */
public final class Kernel {
  /** The kernel's name in a notebook's metadata. A Python kernel may well be called "pbm". */
  public static final String NAME = "pbm-java";

  /** The kernel's name in Jupyter's menus. */
  public static final String TITLE = "Java (pbm)";

  private static final String IJAVA = "com.github.waikato.thirdparty:ijava:1.3.0";
  private static final String IJAVA_JAR = "ijava-1.3.0.jar";
  private static final String COPY_GOAL =
      "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy";
  private static final String MARK = "pbm notebook";

  private final Host host;
  private final Path folder;

  /** Names the kernel of this host, whether or not it is registered. */
  public Kernel(Host host) {
    this.host = host;
    this.folder = host.jupyterData().resolve("kernels").resolve(NAME);
  }

  /** Returns the folder that holds the kernel, and nothing else. */
  public Path folder() {
    return folder;
  }

  /** Registers the kernel, or brings it up to date with this {@code pbm.jar} and this JDK. */
  public void register(Path jar, Consumer<String> notes) throws IOException {
    Path spec = folder.resolve("kernel.json");
    if (ModuleFinder.ofSystem().find("jdk.jshell").isEmpty()) {
      throw new Refusal("the kernel needs JShell, which this Java lacks; run pbm with a full JDK");
    }
    if (folder.toString().contains(File.pathSeparator)) {
      throw new Refusal(
          folder
              + " cannot be on a class path, because of its '"
              + File.pathSeparator
              + "'; set JUPYTER_DATA_DIR to another folder");
    }
    if (Files.exists(spec) && !read(spec).contains(MARK)) {
      throw new Refusal(folder + " holds a kernel that pbm did not register; rename or remove it");
    }
    if (!Files.isRegularFile(folder.resolve(IJAVA_JAR))) {
      fetchIjava(notes);
    }
    Path copy = folder.resolve("pbm.jar");
    // Replacing by renaming leaves a running kernel with the jar that it opened.
    if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
      AtomicFile.write(copy, Files.readAllBytes(jar));
    }
    // Last, because Jupyter lists a kernel as soon as this file exists.
    AtomicFile.write(spec, specification(copy));
  }

  private void fetchIjava(Consumer<String> notes) throws IOException {
    Path target = folder.resolve(IJAVA_JAR);
    String byHand = "save the jar of " + IJAVA + " as " + target;
    Path maven =
        host.program("mvn")
            .orElseThrow(
                () ->
                    new Refusal(
                        "mvn was not found, and the kernel has to be fetched; install Maven, or "
                            + byHand));
    // An empty folder: Maven finds no project there, and a broken download is never in place.
    Path work = Files.createTempDirectory(Files.createDirectories(folder), "fetch");
    try {
      notes.accept("fetching " + IJAVA + " with Maven");
      Path log = work.resolve("log");
      ProcessBuilder fetch =
          new ProcessBuilder(
                  maven.toString(),
                  "-B",
                  "-q",
                  COPY_GOAL,
                  "-Dartifact=" + IJAVA,
                  "-DoutputDirectory=.")
              .directory(work.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      if (Programs.run(fetch) != 0 || !Files.isRegularFile(work.resolve(IJAVA_JAR))) {
        String cause =
            read(log)
                .replaceAll("\u001b\\[[0-9;]*m", "")
                .lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("nothing");
        throw new Refusal(
            "Maven could not fetch the kernel; try again online, or "
                + byHand
                + ". It said: "
                + cause);
      }
      Files.move(work.resolve(IJAVA_JAR), target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      try (Stream<Path> files = Files.walk(work)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /**
   * Both jars go on Java's own class path. IJava would read {@code IJAVA_CLASSPATH} as a glob,
   * after Jupyter had expanded any dollar sign in it.
   */
  private String specification(Path jar) throws IOException {
    List<String> argv = new ArrayList<>();
    argv.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    argv.addAll(
        List.of("-XX:MaxRAMPercentage=50", "-Dfile.encoding=UTF-8", "-Djava.awt.headless=true"));
    host.variable("PBM_JAVA_OPTS")
        .filter(options -> !options.isBlank())
        .ifPresent(options -> argv.addAll(List.of(options.strip().split("\\s+"))));
    argv.addAll(
        List.of(
            "-cp",
            folder.resolve(IJAVA_JAR) + File.pathSeparator + jar,
            "io.github.spencerpark.ijava.IJava",
            "{connection_file}"));
    var gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    JsonObject spec = new JsonObject();
    spec.add("argv", gson.toJsonTree(argv));
    spec.addProperty("display_name", TITLE);
    spec.addProperty("language", "java");
    spec.addProperty("interrupt_mode", "message");
    spec.add("env", member("IJAVA_STARTUP_SCRIPT", startup()));
    spec.add("metadata", member("registered_by", MARK));
    return gson.toJson(spec) + "\n";
  }

  private static JsonObject member(String key, String value) {
    JsonObject object = new JsonObject();
    object.addProperty(key, value);
    return object;
  }

  private static String startup() throws IOException {
    try (InputStream in = Kernel.class.getResourceAsStream("startup.jsh")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  /** Unlike {@code Files.readString}, this takes any bytes. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
