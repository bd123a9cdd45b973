package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cnfold.Cnfold;
import org.cnfold.io.Input;
import org.cnfold.message.BadOptionException;

/** {@code cnfold verify}. */
final class VerifyCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        Name.VERIFY,
        "Check that a reduced formula expands to its original.",
        List.of(
            new File("ORIGINAL", true, "The input of reduce."),
            new File("REDUCED", true, "Its output, reduced once or more.")),
        List.of(
            "cnfold verify formula.cnf.xz smaller.cnf",
            "encoder | cnfold verify - smaller.cnf.zst --memory 2g"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.file(0).equals(Arguments.STANDARD)
        && arguments.file(1).equals(Arguments.STANDARD)) {
      throw new BadOptionException("only one of the two formulas can come from standard input.");
    }
    Input original = console.input(arguments.file(0));
    Input reduced = console.input(arguments.file(1));
    Optional<String> difference =
        Cnfold.verify(
            console.source(arguments.file(0)),
            console.source(arguments.file(1)),
            arguments.options(console).build());
    if (difference.isPresent()) {
      console.say(
          reduced.name() + " does not expand to " + original.name() + ": " + difference.get());
      return ExitCodes.DIFFERENT;
    }
    console.notice(reduced.name() + " expands exactly to " + original.name() + ".");
    return ExitCodes.DONE;
  }
}
