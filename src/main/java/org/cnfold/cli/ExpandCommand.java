package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import org.cnfold.Cnfold;
import org.cnfold.Target;

/** {@code cnfold expand}. */
final class ExpandCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "expand",
        "Give back the formula that was reduced.",
        List.of(new File("REDUCED", false, "An output of reduce.")),
        List.of(
            Option.OUTPUT,
            Option.MEMORY,
            Option.TMP_DIR,
            Option.STRICT,
            Option.IGNORE_HEADER,
            Option.STRIP_COMMENTS,
            Option.QUIET,
            Option.VERBOSE),
        List.of("cnfold expand smaller.cnf -o formula.cnf.xz"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Target target =
        console.target(arguments.text(Option.OUTPUT).orElse(Arguments.STANDARD), arguments.file(0));
    Cnfold.expand(console.source(arguments.file(0)), target, console.options(arguments).build());
    return ExitCodes.DONE;
  }
}
