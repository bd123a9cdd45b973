package org.cnfold.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/** Turns commands into picocli's model, from which come parsing, help, completion and man pages. */
public final class Specs {
  public static final String EXAMPLE_INDENT = "  ";

  private Specs() {}

  /** The model of one command, which carries the command as its user object. */
  static CommandSpec of(Command command) {
    Command.Syntax syntax = command.syntax();
    CommandSpec spec =
        describe(
            CommandSpec.wrapWithoutInspection(command).name(syntax.name().word()),
            syntax.summary(),
            syntax.examples());
    for (int index = 0; index < syntax.files().size(); index++) {
      Command.File file = syntax.files().get(index);
      String standard = file.required() ? "" : " Standard input if left out or -.";
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(index + (file.repeats() ? "..*" : ""))
              .arity(file.repeats() ? "0..*" : file.required() ? "1" : "0..1")
              .required(file.required())
              .type(file.repeats() ? String[].class : String.class)
              .hideParamSyntax(file.repeats())
              .paramLabel(file.label())
              .description(file.help() + standard)
              .build());
    }
    for (Option<?> option : OptionTable.of(syntax.name())) {
      spec.addOption(of(option));
    }
    for (String refused : command.refused().keySet()) {
      spec.addOption(OptionSpec.builder(refused).type(String.class).hidden(true).build());
    }
    return withHelp(spec);
  }

  // picocli's annotations would do the same, but reading them is slow.
  private static OptionSpec of(Option<?> option) {
    OptionSpec.Builder builder =
        OptionSpec.builder(option.names().toArray(new String[0]))
            .description(option.help())
            .type(option.type())
            .converters(text -> convert(option, text));
    if (option.isFlag()) {
      return builder.arity("0").build();
    }
    if (option.type().isEnum()) {
      builder.completionCandidates(List.of(option.label().split("\\|")));
    }
    return builder.paramLabel(option.label()).build();
  }

  private static Object convert(Option<?> option, String text) {
    return option
        .parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "it takes " + option.expected() + ", not '" + text + "'."));
  }

  /** The model of {@code cnfold} and those commands. */
  public static CommandSpec root(List<Command> commands) {
    List<String> examples = new ArrayList<>();
    for (Command command : commands) {
      examples.add(command.syntax().examples().get(0));
    }
    examples.add("cnfold-solve --time=60 formula.cnf");
    CommandSpec root =
        withHelp(
            describe(
                CommandSpec.create().name("cnfold"),
                "Make CNF formulas smaller, in bounded memory.",
                examples));
    for (Command command : commands) {
      root.addSubcommand(command.syntax().name().word(), of(command));
    }
    return root;
  }

  private static CommandSpec describe(CommandSpec spec, String summary, List<String> examples) {
    // A file may be called @name, and quotes in a name are part of it.
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).separator("=");
    List<String> footer = new ArrayList<>();
    for (String example : examples) {
      footer.add(EXAMPLE_INDENT + example.replace("%", "%%"));
    }
    footer.add("%nExit codes: 0 done, 1 verify found a difference, 2 wrong usage, 3 bad input,");
    footer.add("4 the system failed. solve and model exit as the solver did: 10, 20 or 30.");
    spec.usageMessage()
        .description(summary)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .footerHeading("%nExamples:%n")
        .footer(footer.toArray(new String[0]));
    return spec;
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    return spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Print this help.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
  }
}
