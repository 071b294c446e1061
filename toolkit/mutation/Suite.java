package pbm.mutation;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Freshly loaded classes, so that no constant or cache carries one mutant over to the next. */
final class Suite implements AutoCloseable {

  private static final Logger JQWIK = Logger.getLogger("net.jqwik");

  static {
    JQWIK.setLevel(Level.WARNING);
  }

  private static final Launcher LAUNCHER = LauncherFactory.create();

  private final URLClassLoader loader;

  /** What a test did. */
  enum Outcome {
    PASSED,
    FAILED,
    TIMED_OUT
  }

  Suite(Path classes) throws IOException {
    URL resources = Path.of("src/test/resources").toUri().toURL();
    loader = new URLClassLoader(new URL[] {classes.toUri().toURL(), resources});
  }

  /** Returns the processor time used so far, which unlike the clock does not depend on load. */
  static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  /** Returns each test of a class as Class#method. */
  List<String> tests(String className) throws ClassNotFoundException {
    return Arrays.stream(loader.loadClass(className).getDeclaredMethods())
        .filter(method -> AnnotationSupport.isAnnotated(method, Testable.class))
        .map(method -> className + "#" + method.getName())
        .sorted()
        .toList();
  }

  Outcome run(String test, Duration limit) throws ClassNotFoundException, InterruptedException {
    AtomicReference<Outcome> outcome = new AtomicReference<>(Outcome.PASSED);
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier id, TestExecutionResult result) {
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
              if (Switch.live < 0) {
                result.getThrowable().ifPresent(Throwable::printStackTrace);
              }
              stop(outcome, Outcome.FAILED);
            }
          }
        };
    LauncherDiscoveryRequest request = request(test);
    Thread thread = new Thread(() -> LAUNCHER.execute(request, listener));
    thread.setContextClassLoader(loader);
    thread.setUncaughtExceptionHandler((source, error) -> stop(outcome, Outcome.FAILED));
    Duration deadline = processorTime().plus(limit);
    Switch.stopped = false;
    thread.start();
    while (thread.isAlive()) {
      thread.join(100);
      if (processorTime().compareTo(deadline) > 0) {
        stop(outcome, Outcome.TIMED_OUT);
      }
    }
    return outcome.get();
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }

  private static void stop(AtomicReference<Outcome> outcome, Outcome reason) {
    outcome.compareAndSet(Outcome.PASSED, reason);
    Switch.stopped = true;
  }

  private LauncherDiscoveryRequest request(String test) throws ClassNotFoundException {
    String[] names = test.split("#");
    Class<?> type = loader.loadClass(names[0]);
    Method method =
        Arrays.stream(type.getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(names[1]))
            .findFirst()
            .orElseThrow();
    return LauncherDiscoveryRequestBuilder.request()
        .selectors(DiscoverySelectors.selectMethod(type, method))
        .build();
  }
}
