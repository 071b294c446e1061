package pbm.cli.internal.command;

import java.util.List;

/** The register of commands. */
public final class Commands {
  /** In the order of {@code pbm --help}. The command {@code name} is the class NameCommand. */
  public static final List<Class<?>> ALL =
      List.of(
          // Distributions and privacy
          PmfCommand.class,
          DivergenceCommand.class,
          RdpCommand.class,
          EpsilonCommand.class,
          DeltaCommand.class,
          CalibrateCommand.class,
          AuditCommand.class,

          // The mechanism
          EstimateCommand.class,

          // The paper
          CheckCommand.class,
          ReproduceCommand.class,

          // Training
          TrainCommand.class,

          // Tools
          NotebookCommand.class,
          CompletionCommand.class);

  private Commands() {}
}
