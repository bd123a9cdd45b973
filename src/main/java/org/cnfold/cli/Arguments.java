package org.cnfold.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cnfold.Listener;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.KeepList;
import org.cnfold.job.KeepOptions;
import org.cnfold.job.ReduceOptions;
import org.cnfold.solve.SolveOptions;

/**
 * A parsed command line.
 *
 * @param values of the options that were given, by their long names
 * @param files the file arguments that were given
 * @param passedOn the words for the solver
 */
public record Arguments(
    Command command, Map<String, Object> values, List<String> files, List<String> passedOn) {
  /** The name of standard input and output. */
  public static final String STANDARD = "-";

  boolean has(Option<?> option) {
    return values.containsKey(option.longName());
  }

  public <T> Optional<T> get(Option<T> option) {
    return Optional.ofNullable(values.get(option.longName())).map(option.type()::cast);
  }

  /** A file argument; {@link #STANDARD} if it was left out. */
  public String file(int index) {
    return index < files.size() ? files.get(index) : STANDARD;
  }

  public String output() {
    return get(OptionTable.OUTPUT).orElse(STANDARD);
  }

  /** All that the options given set, but for the places of results. */
  public Settings settings(Listener listener) {
    Settings settings =
        Settings.NONE
            .with(RunOptions.LISTENER, listener)
            .with(RunOptions.MEMORY, budget())
            .with(SolveOptions.ARGUMENTS, passedOn)
            .with(KeepOptions.KEEP, get(OptionTable.KEEP).map(KeepList::split).orElse(null));
    for (Option<?> option : OptionTable.of(command.syntax().name())) {
      settings = option.applyTo(settings, this);
    }
    ReduceOptions.check(settings);
    return settings;
  }

  /** The budget that was asked for, or else the launcher's, or else what the heap can serve. */
  private MemoryBudget budget() {
    long heap = Runtime.getRuntime().maxMemory();
    Optional<Long> bytes =
        get(OptionTable.MEMORY).or(() -> Values.bytes(System.getProperty("cnfold.memory", "")));
    if (bytes.isEmpty()) {
      return MemoryBudget.forHeap(heap);
    }
    MemoryBudget budget = new MemoryBudget(bytes.get());
    if (budget.working() > heap) {
      throw new BadOptionException(
          "--memory %sm needs a heap of %sm. Start cnfold with its launcher, which sets it."
              .formatted(bytes.get() >> 20, budget.heap() >> 20));
    }
    return budget;
  }

  /** Java puts U+FFFD for the bytes that it cannot decode, and would then open another file. */
  static void requireDecoded(String name, String what) {
    if (name.indexOf('\uFFFD') >= 0) {
      throw new BadOptionException(
          "%s'%s' has bytes that are not valid %s, so Java cannot use that name.\nRename it, or pass the file with < or >."
              .formatted(what, name, System.getProperty("native.encoding")));
    }
  }

  static Path path(String name) {
    try {
      if (name.isEmpty()) {
        throw new BadOptionException("a file name is empty.");
      }
      Path path = Path.of(name);
      if (!path.isAbsolute()) {
        requireDecoded(System.getProperty("user.dir"), "the current folder ");
      }
      return path;
    } catch (InvalidPathException invalid) {
      throw new BadOptionException(
          "'" + name + "' cannot be a file name here: " + invalid.getReason() + ".");
    }
  }
}
