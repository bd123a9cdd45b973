package org.cnfold.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cnfold.Listener;
import org.cnfold.Options;
import org.cnfold.message.BadOptionException;
import org.cnfold.store.MemoryBudget;
import picocli.CommandLine.ParseResult;

/** A command's part of a parsed command line. */
public final class Arguments {
  /** The name of standard input and output. */
  public static final String STANDARD = "-";

  private final ParseResult parsed;
  private final Command.Name command;
  private final List<String> passedOn;

  Arguments(ParseResult parsed, Command.Name command, List<String> passedOn) {
    this.passedOn = passedOn;
    this.parsed = parsed;
    this.command = command;
  }

  boolean has(Option<?> option) {
    return parsed.hasMatchedOption(option.longName());
  }

  public <T> Optional<T> get(Option<T> option) {
    return has(option)
        ? Optional.of(option.cast(parsed.matchedOption(option.longName()).getValue()))
        : Optional.empty();
  }

  /** A file argument; {@link #STANDARD} if it was left out. */
  public String file(int index) {
    return parsed.matchedPositionalValue(index, STANDARD);
  }

  /** The words for the solver. */
  List<String> passedOn() {
    return passedOn;
  }

  public String output() {
    return get(OptionTable.OUTPUT).orElse(STANDARD);
  }

  /** All that the options given set in the API. */
  public Options.Builder options(Listener listener) {
    Options.Builder builder = Options.builder().listener(listener).memory(budget().total());
    for (Option<?> option : OptionTable.of(command)) {
      option.apply(this, builder);
    }
    return builder;
  }

  /** The budget that was asked for, or else the launcher's, or else what the heap can serve. */
  MemoryBudget budget() {
    long heap = Runtime.getRuntime().maxMemory();
    Optional<Long> bytes =
        get(OptionTable.MEMORY).or(() -> Values.bytes(System.getProperty("cnfold.memory", "")));
    if (bytes.isEmpty()) {
      return MemoryBudget.forHeap(heap);
    }
    MemoryBudget budget = new MemoryBudget(bytes.get());
    if (budget.working() > heap) {
      throw new BadOptionException(
          "--memory "
              + (bytes.get() >> 20)
              + "m needs a heap of "
              + (budget.heap() >> 20)
              + "m. Start cnfold with its launcher, which sets it.");
    }
    return budget;
  }

  static Path path(String name) {
    try {
      if (name.isEmpty()) {
        throw new BadOptionException("a file name is empty.");
      }
      return Path.of(name);
    } catch (InvalidPathException invalid) {
      throw new BadOptionException(
          "'" + name + "' cannot be a file name here: " + invalid.getReason() + ".");
    }
  }
}
