package org.cnfold.solver;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Messages;
import org.cnfold.message.Monitor;
import org.cnfold.solver.fallback.Sat4jMain;

/**
 * A solver's program, and how to call it.
 *
 * @param name what messages call it
 * @param command the program and the user's options
 * @param kind its habits
 */
public record Solver(String name, List<String> command, Kind kind) {
  /** Known solvers, in the order of preference. A program's file name tells which it is. */
  public enum Kind {
    KISSAT("kissat"),
    CADICAL("cadical"),
    CRYPTOMINISAT("cryptominisat5", "cryptominisat"),
    MINISAT("minisat"),
    SAT4J,
    /** It is trusted to keep the competition's rules, for any dialect. */
    OTHER;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Kind(String... names) {
      this.names = List.of(names);
    }

    private static Kind of(Path program) {
      String name = String.valueOf(program.getFileName()).toLowerCase(Locale.ROOT);
      for (Kind kind : values()) {
        if (!kind.names.isEmpty() && name.startsWith(kind.names.get(kind.names.size() - 1))) {
          return kind;
        }
      }
      return OTHER;
    }

    private boolean serves(Need need) {
      return this == OTHER
          || switch (need) {
            case CNF -> true;
            case DRAT -> this == KISSAT || this == CADICAL;
            case LRAT -> this == CADICAL;
            case XOR -> this == CRYPTOMINISAT;
            case WCNF, QDIMACS -> false;
          };
    }
  }

  /** What a run asks of a solver. */
  public enum Need {
    CNF("CNF needs a SAT solver"),
    DRAT("--proof needs a solver that writes DRAT, such as kissat or CaDiCaL"),
    LRAT("--proof-format lrat needs a solver that writes LRAT, such as CaDiCaL 2 or later"),
    XOR("XOR lines need a solver that reads them, such as CryptoMiniSat"),
    WCNF("WCNF needs a MaxSAT solver"),
    QDIMACS("QDIMACS needs a QBF solver");

    private final String sentence;

    Need(String sentence) {
      this.sentence = sentence;
    }
  }

  /** The solver of that path, or of that name on {@code PATH}. */
  public static Solver named(String name, List<String> options) {
    if (name.equalsIgnoreCase("sat4j")) {
      return sat4j(options);
    }
    Optional<Path> program = Programs.find(name);
    if (program.isEmpty() && name.equals("cryptominisat")) {
      program = Programs.find("cryptominisat5");
    }
    String cause =
        name.contains(File.separator) ? "is not a program that can be run" : "is not on PATH";
    return at(
        program.orElseThrow(
            () ->
                new BadOptionException(
                    "the solver '" + name + "' " + cause + ". Correct --solver.")),
        options);
  }

  /** The first known solver on {@code PATH} that serves, or else Sat4j. */
  public static Solver installed(Need need, List<String> options, Monitor monitor) {
    for (Kind kind : Kind.values()) {
      for (String name : kind.names) {
        Optional<Path> program = kind.serves(need) ? Programs.find(name) : Optional.empty();
        if (program.isPresent()) {
          return at(program.get(), options);
        }
      }
    }
    if (need != Need.CNF) {
      throw new BadOptionException(need.sentence + ". Name one with --solver.");
    }
    monitor.warn(
        "kissat, CaDiCaL, CryptoMiniSat and MiniSat are not on PATH, so the slower Sat4j solves.");
    return sat4j(options);
  }

  private static Solver at(Path program, List<String> options) {
    List<String> command = new ArrayList<>(options);
    command.add(0, program.toString());
    return new Solver(
        Messages.printable(String.valueOf(program.getFileName())), command, Kind.of(program));
  }

  private static Solver sat4j(List<String> options) {
    if (!options.isEmpty()) {
      throw new BadOptionException(
          "Sat4j takes no options. Drop those after --, or name another --solver.");
    }
    return new Solver("Sat4j", Sat4jMain.command(), Kind.SAT4J);
  }

  /** Refuses a solver that would misread the formula or write no such proof. */
  public Solver serving(Need need) {
    if (!kind.serves(need)) {
      throw new BadOptionException(need.sentence + ", and " + name + " is none. Correct --solver.");
    }
    return this;
  }

  /** The whole command. {@code second} takes the proof, or MiniSat's answer. */
  List<String> call(Need need, Path formula, Path second) {
    List<String> words = new ArrayList<>(command);
    if (need == Need.LRAT && kind == Kind.CADICAL) {
      words.addAll(List.of("--lrat", "--no-binary"));
    }
    words.add(formula.toString());
    if (need == Need.DRAT || need == Need.LRAT || kind == Kind.MINISAT) {
      words.add(second.toString());
    }
    return words;
  }
}
