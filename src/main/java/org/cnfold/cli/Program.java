package org.cnfold.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cnfold.InvalidInputException;
import org.cnfold.io.ClosedPipeException;
import org.cnfold.message.BadInputException;
import org.cnfold.message.BadOptionException;
import org.cnfold.store.Leftovers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command, and turns whatever goes wrong into a plain message and an exit code. */
public final class Program {
  private final Console console;

  /** Works on these streams, none of which is a terminal. */
  public Program(InputStream in, OutputStream out, PrintStream err) {
    this(new Console(in, out, err, false));
  }

  private Program(Console console) {
    this.console = console;
  }

  /** Works on the process's own streams. Only the launcher can tell what standard error is. */
  public static Program onStandardStreams() {
    return new Program(
        new Console(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            System.err,
            Boolean.getBoolean("cnfold.terminal")));
  }

  /** Runs the command of the model that the arguments pick, and returns the exit code. */
  public int run(CommandSpec spec, String... args) {
    try {
      return dispatch(spec, args);
    } catch (ParameterException wrong) {
      return fail(ExitCodes.WRONG_USAGE, advice(wrong));
    } catch (BadOptionException wrong) {
      return fail(ExitCodes.WRONG_USAGE, wrong.getMessage());
    } catch (IOException error) {
      return fail(error);
    } catch (UncheckedIOException error) {
      return fail(Objects.requireNonNull(error.getCause()));
    } catch (OutOfMemoryError error) {
      return fail(ExitCodes.SYSTEM_FAILED, "out of memory. Raise --memory.");
    } catch (RuntimeException | Error bug) {
      // Left to the JVM this would exit 1, which means that verify found a difference.
      StackTraceElement[] trace = bug.getStackTrace();
      String place = trace.length == 0 ? "" : " in " + trace[0];
      return fail(ExitCodes.SYSTEM_FAILED, "internal error, please report it: " + bug + place);
    } finally {
      console.clearProgress();
    }
  }

  private int dispatch(CommandSpec root, String[] args) throws IOException {
    // picocli would take the solver's first option for the formula's name.
    List<String> words = List.of(args);
    int split = words.indexOf(Command.Name.SOLVE.word()) == 0 ? words.indexOf("--") : -1;
    List<String> passedOn = split < 0 ? List.of() : words.subList(split + 1, words.size());
    ParseResult parsed =
        new CommandLine(root).parseArgs(split < 0 ? args : Arrays.copyOf(args, split));
    parsed = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandSpec spec = parsed.commandSpec();
    if (parsed.isUsageHelpRequested()) {
      return print(spec.commandLine().setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Program.class.getPackage().getImplementationVersion();
      return print("cnfold " + Objects.requireNonNullElse(version, "(not packaged)") + "\n");
    }
    if (!(spec.userObject() instanceof Command command)) {
      throw new BadOptionException(
          "name a command: "
              + String.join(", ", spec.subcommands().keySet())
              + ". See cnfold --help.");
    }
    for (Map.Entry<String, String> refusal : command.refused().entrySet()) {
      if (parsed.hasMatchedOption(refusal.getKey())) {
        throw new BadOptionException(
            refusal.getKey() + " does not apply here. " + refusal.getValue());
      }
    }
    Arguments arguments = new Arguments(parsed, command.syntax().name(), passedOn);
    console.configure(arguments);
    return command.run(arguments, console);
  }

  private int print(String text) throws IOException {
    console.print(text);
    return ExitCodes.DONE;
  }

  private static String advice(ParameterException wrong) {
    String guess =
        wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
            ? "Did you mean " + unmatched.getSuggestions().get(0) + "? "
            : "";
    String name = wrong.getCommandLine().getCommandSpec().qualifiedName();
    return wrong.getMessage() + "\n" + guess + "See " + name + " --help.";
  }

  private int fail(IOException error) {
    if (error instanceof ClosedPipeException) {
      // The reader chose to leave, as head does: a message would be noise.
      return ExitCodes.SYSTEM_FAILED;
    }
    boolean badInput = error instanceof BadInputException || error instanceof InvalidInputException;
    return fail(badInput ? ExitCodes.BAD_INPUT : ExitCodes.SYSTEM_FAILED, error.getMessage());
  }

  private int fail(int code, @Nullable String message) {
    // After a signal, errors only come from the clean-up.
    if (!Leftovers.ending()) {
      console.say(Objects.requireNonNullElse(message, "an input or output failed."));
    }
    return code;
  }
}
