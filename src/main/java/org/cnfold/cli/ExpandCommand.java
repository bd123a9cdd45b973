package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import org.cnfold.io.Output;
import org.cnfold.pipeline.Restoration;
import org.cnfold.store.Workspace;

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
    try (Output out = console.output(arguments)) {
      try (Workspace workspace = Console.workspace(arguments)) {
        new Restoration(workspace, arguments.budget(), console)
            .expand(console.input(arguments.file(0)), arguments.readOptions(), out.stream());
      }
      out.commit();
    }
    return ExitCodes.DONE;
  }
}
