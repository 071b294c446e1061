package pbm.cli.internal.command;

import java.util.concurrent.Callable;
import pbm.cli.internal.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    header = "Print a completion script for bash and zsh.",
    footer = {"Example:", "  source <(pbm completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("pbm", spec.root().commandLine()));
    return ExitCode.DONE;
  }
}
