package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import org.cnfold.cli.Command.File;
import org.cnfold.cli.Command.Name;

/** Every command, once, with its help. */
public final class CommandTable {
  /** In the order of the help. */
  public static final List<Command> ALL =
      List.of(
          new Row(
              Commands::explain,
              Name.EXPLAIN,
              "Say which constraints fold, and what each command would gain.",
              List.of(
                  new File(
                      "IN...",
                      false,
                      "CNF, WCNF or QDIMACS, plain or compressed. With --table, any files and folders.")),
              List.of(
                  "cnfold explain formula.cnf.xz",
                  "cnfold explain formula.cnf --report all.json",
                  "cnfold explain formulas --table verdicts.tsv")),
          new Row(
              Commands::reduce,
              Name.REDUCE,
              "Fold a formula into a smaller one that expands back exactly.",
              List.of(
                  new File(
                      "IN...",
                      false,
                      "CNF, WCNF or QDIMACS, plain or compressed. With --out-dir, any files and folders.")),
              List.of(
                  "cnfold reduce formula.cnf.xz -o smaller.cnf",
                  "encoder | cnfold reduce --memory 2g -o smaller.cnf.zst",
                  "cnfold reduce formula.cnf -o smaller.cnf --proof fold.drat",
                  "cnfold reduce formulas --out-dir smaller --table sizes.tsv")),
          new Row(
              Commands::simplify,
              Name.SIMPLIFY,
              "Remove variables, so that a solver needs less memory. Name any that must stay with --keep.",
              List.of(new File("IN", false, "CNF, WCNF or QDIMACS, plain or compressed.")),
              List.of(
                  "cnfold simplify circuit.cnf.xz -o smaller.cnf --map circuit.map",
                  "kissat smaller.cnf | cnfold model smaller.cnf --map circuit.map",
                  "cnfold simplify features.cnf -o slice.cnf --keep 1-20,WIFI",
                  "cnfold simplify formula.cnf -o smaller.cnf --keep-count")),
          new Row(
              Commands::pack,
              Name.PACK,
              "Compress a formula or a proof as .cfz, which unpacks byte for byte.",
              List.of(
                  new File(
                      "IN...",
                      false,
                      "Any file. Of a compressed one, what is inside is packed. With --out-dir, any files and folders.")),
              List.of(
                  "cnfold pack formula.cnf.xz -o formula.cnf.cfz",
                  "encoder | cnfold pack > formula.cnf.cfz",
                  "cnfold pack formulas --out-dir packed --table sizes.tsv")),
          new Row(
              Commands::unpack,
              Name.UNPACK,
              "Give back the bytes that were packed.",
              List.of(new File("PACKED", false, "A .cfz file, or several joined.")),
              List.of(
                  "cnfold unpack formula.cnf.cfz | kissat",
                  "cnfold unpack --test formula.cnf.cfz")),
          new Row(
              Commands::solve,
              Name.SOLVE,
              "Reduce, run a solver, and check its answer. Options after -- go to the solver.",
              List.of(new File("IN", false, "CNF, WCNF or QDIMACS, plain or compressed.")),
              List.of(
                  "cnfold solve formula.cnf.xz --race --timeout 600",
                  "cnfold solve formula.cnf --proof proof.lrat",
                  "cnfold solve formula.cnf --solver kissat -- --unsat")),
          new Row(
              Commands::verify,
              Name.VERIFY,
              "Check that a reduced formula expands to the clauses of its original.",
              List.of(
                  new File("ORIGINAL", true, "The input of reduce."),
                  new File("REDUCED", true, "Its output, reduced once or more.")),
              List.of(
                  "cnfold verify formula.cnf.xz smaller.cnf",
                  "encoder | cnfold verify - smaller.cnf.zst --memory 2g")),
          new Row(
              Commands::expand,
              Name.EXPAND,
              "Give back the formula that was reduced.",
              List.of(new File("REDUCED", false, "An output of reduce.")),
              List.of("cnfold expand smaller.cnf -o formula.cnf.xz")),
          new Row(
              Commands::model,
              Name.MODEL,
              "Check a solver's answer, and give it for the original variables.",
              List.of(
                  new File("REDUCED", true, "The formula that the solver got."),
                  new File(
                      "SOLVER_OUTPUT", false, "Competition format, or MiniSat's result file.")),
              List.of(
                  "cadical smaller.cnf | cnfold model smaller.cnf",
                  "minisat smaller.cnf result; cnfold model smaller.cnf result",
                  "kissat simplified.cnf | cnfold model simplified.cnf --map circuit.map")),
          new Row(
              Commands::mine,
              Name.MINE,
              "List the closed or maximal frequent itemsets.",
              List.of(
                  new File(
                      "FILE", false, "FIMI transactions, or CNF with clauses as transactions.")),
              List.of(
                  "cnfold mine chess.dat --min-support 60% --maximal",
                  "cnfold mine formula.cnf --min-support 4 --min-size 2 --count")));

  private CommandTable() {}

  static Command of(Name name) {
    return ALL.stream()
        .filter(command -> command.syntax().name() == name)
        .findFirst()
        .orElseThrow();
  }

  @FunctionalInterface
  private interface Action {
    int run(Arguments arguments, Console console) throws IOException;
  }

  private record Row(Action action, Command.Syntax syntax) implements Command {
    Row(Action action, Name name, String summary, List<File> files, List<String> examples) {
      this(action, new Syntax(name, summary, files, examples));
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
      return action.run(arguments, console);
    }
  }
}
