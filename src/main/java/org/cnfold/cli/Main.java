package org.cnfold.cli;

import java.util.List;
import org.cnfold.store.Leftovers;

/** The {@code cnfold} command. */
public final class Main {
  public static final List<Command> COMMANDS =
      List.of(
          new ReduceCommand(),
          new SolveCommand(),
          new VerifyCommand(),
          new ExpandCommand(),
          new ModelCommand(),
          new MineCommand());

  private Main() {}

  public static void main(String[] args) {
    int code = run(Program.onStandardStreams(), args);
    // Exiting looks for a logger, and so opens every jar. Nothing is left to clean up by now.
    if (!Leftovers.ending()) {
      Runtime.getRuntime().halt(code);
    }
  }

  /** Runs the command that the first argument names, and returns the exit code. */
  public static int run(Program program, String... args) {
    return program.runOneOf(COMMANDS, args);
  }
}
