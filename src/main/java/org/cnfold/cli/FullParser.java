package org.cnfold.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Messages;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses any command line with picocli, which also gives the help and the advice on a fault. */
final class FullParser {
  static {
    // Looking for classes that are absent, or that no option needs, opens every jar.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", ".*");
  }

  private FullParser() {}

  /** The first word names one of the commands. Empty once the help or the version is printed. */
  static Optional<Arguments> parse(
      List<Command> commands, List<String> words, List<String> passedOn, Console console)
      throws IOException {
    CommandSpec root = Specs.root(commands);
    String first = words.isEmpty() ? "" : words.get(0);
    if (!root.subcommands().containsKey(first) && isFileName(first)) {
      throw new BadOptionException(
          (Messages.quote(first) + " is no command. If it is a file, put one before it: ")
              + "explain, solve, reduce, simplify or pack.\n"
              + "A program that expects a solver should call cnfold-solve. See cnfold --help.");
    }
    return parse(root, words, passedOn, console);
  }

  private static boolean isFileName(String word) {
    return !word.startsWith("-") && (word.matches(".*[./].*") || new File(word).exists());
  }

  /** The same for a program that is one command. */
  static Optional<Arguments> parse(Command command, List<String> words, Console console)
      throws IOException {
    return parse(Specs.of(command), words, List.of(), console);
  }

  private static Optional<Arguments> parse(
      CommandSpec root, List<String> words, List<String> passedOn, Console console)
      throws IOException {
    refuseLevelAsInXz(words);
    ParseResult parsed;
    try {
      parsed = new CommandLine(root).parseArgs(words.toArray(new String[0]));
    } catch (ParameterException wrong) {
      throw new BadOptionException(advice(wrong));
    }
    parsed = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandSpec spec = parsed.commandSpec();
    if (parsed.isUsageHelpRequested()) {
      console.print(
          spec.commandLine().setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
      return Optional.empty();
    }
    if (parsed.isVersionHelpRequested()) {
      console.printVersion();
      return Optional.empty();
    }
    if (!(spec.userObject() instanceof Command command)) {
      throw new BadOptionException(
          "name a command: "
              + String.join(", ", spec.subcommands().keySet())
              + ". See cnfold --help.");
    }
    return Optional.of(argumentsOf(command, parsed, passedOn));
  }

  /** picocli takes a negative number for a file, and would complain of that. */
  private static void refuseLevelAsInXz(List<String> words) {
    for (int at = 1; at < words.size() && !words.get(at).equals("--"); at++) {
      String word = words.get(at);
      if (word.matches("-\\d+") && !OptionTable.takesValue(words.get(at - 1))) {
        throw new BadOptionException(
            "there is no option %s. For the level of compression, pass --level %s."
                .formatted(word, word.substring(1)));
      }
    }
  }

  private static Arguments argumentsOf(Command command, ParseResult parsed, List<String> passedOn) {
    for (Map.Entry<String, String> refusal : command.refused().entrySet()) {
      if (parsed.hasMatchedOption(refusal.getKey())) {
        throw new BadOptionException(
            refusal.getKey() + " does not apply here. " + refusal.getValue());
      }
    }
    Map<String, Object> values = new HashMap<>();
    for (Option<?> option : OptionTable.of(command.syntax().name())) {
      OptionSpec given = parsed.matchedOption(option.longName());
      if (given != null) {
        values.put(
            option.longName(), option.valueOf(given.originalStringValues(), given.getValue()));
      }
    }
    List<String> files = new ArrayList<>();
    for (PositionalParamSpec file : parsed.commandSpec().positionalParameters()) {
      files.addAll(file.originalStringValues());
    }
    return new Arguments(command, values, files, passedOn);
  }

  private static String advice(ParameterException wrong) {
    String guess =
        wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
            ? "Did you mean " + unmatched.getSuggestions().get(0) + "? "
            : "";
    String name = wrong.getCommandLine().getCommandSpec().qualifiedName();
    if (!wrong.getCommandLine().getSubcommands().isEmpty()) {
      guess += "A program that expects a solver should call cnfold-solve.\n";
    }
    return wrong.getMessage() + "\n" + guess + "See " + name + " --help.";
  }
}
