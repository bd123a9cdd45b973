package org.cnfold.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.cnfold.core.BadOptionException;
import org.cnfold.io.ReadOptions;
import org.cnfold.store.MemoryBudget;
import picocli.CommandLine.ParseResult;

/** A parsed command line, read by type. A wrong value is a {@link BadOptionException}. */
public final class Arguments {
  /** The name of standard input and output. */
  public static final String STANDARD = "-";

  private static final String UNITS = "kmgt";

  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  public boolean has(Option option) {
    return parsed.hasMatchedOption(option.longName());
  }

  public Optional<String> text(Option option) {
    return has(option)
        ? Optional.of(parsed.matchedOption(option.longName()).<String>getValue())
        : Optional.empty();
  }

  /** A file argument; {@link #STANDARD} if it was left out. */
  public String file(int index) {
    return parsed.matchedPositionalValue(index, STANDARD);
  }

  public OptionalLong number(Option option, long least, long most) {
    Optional<String> text = text(option);
    if (text.isEmpty()) {
      return OptionalLong.empty();
    }
    long value = wholeNumber(text.get());
    if (value < least || value > most) {
      String range =
          most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
      throw wrong(option, "a whole number " + range);
    }
    return OptionalLong.of(value);
  }

  public int integer(Option option, int least, int otherwise) {
    return (int) number(option, least, Integer.MAX_VALUE).orElse(otherwise);
  }

  public <E extends Enum<E>> E choice(Option option, E otherwise) {
    Optional<String> text = text(option);
    if (text.isEmpty()) {
      return otherwise;
    }
    StringJoiner names = new StringJoiner(", ", "one of ", "");
    for (E constant : otherwise.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text.get())) {
        return constant;
      }
      names.add(constant.name().toLowerCase(Locale.ROOT));
    }
    throw wrong(option, names.toString());
  }

  public int threads() {
    return integer(Option.THREADS, 1, Runtime.getRuntime().availableProcessors());
  }

  public ReadOptions readOptions() {
    return new ReadOptions(
        has(Option.STRICT), has(Option.IGNORE_HEADER), has(Option.STRIP_COMMENTS));
  }

  /** The budget that was asked for, or else the launcher's, or else what the heap can serve. */
  public MemoryBudget budget() {
    long heap = Runtime.getRuntime().maxMemory();
    String text = text(Option.MEMORY).orElse(System.getProperty("cnfold.memory", ""));
    if (text.isEmpty() && !has(Option.MEMORY)) {
      return MemoryBudget.forHeap(heap);
    }
    long bytes = bytes(text);
    if (bytes < 0) {
      throw wrong(Option.MEMORY, "a size such as 512m or 8g");
    }
    MemoryBudget budget = new MemoryBudget(bytes);
    if (budget.working() > heap) {
      throw new BadOptionException(
          "--memory "
              + text
              + " needs a heap of "
              + (budget.heap() >> 20)
              + "m. Start cnfold with its launcher, which sets it.");
    }
    return budget;
  }

  /** The launcher reads the same forms: digits, a unit, and perhaps "b" or "ib". */
  private static long bytes(String text) {
    String size = text.toLowerCase(Locale.ROOT);
    int digits = 0;
    while (digits < size.length() && size.charAt(digits) >= '0' && size.charAt(digits) <= '9') {
      digits++;
    }
    long number = wholeNumber(size.substring(0, digits));
    if (digits == size.length() || number < 0) {
      return number;
    }
    int shift = 10 * (UNITS.indexOf(size.charAt(digits)) + 1);
    String rest = size.substring(digits + 1);
    boolean known = shift > 0 && (rest.isEmpty() || rest.equals("b") || rest.equals("ib"));
    return known && number <= Long.MAX_VALUE >> shift ? number << shift : -1;
  }

  private static long wholeNumber(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notANumber) {
      return -1;
    }
  }

  BadOptionException wrong(Option option, String expected) {
    return new BadOptionException(
        option.longName() + " takes " + expected + ", not '" + text(option).orElse("") + "'.");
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
