package org.cnfold.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One option: its names, type and range, which commands take it, and what it sets.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final List<String> names;
  private final String label;
  private final String help;
  private final Class<T> type;
  private final String expected;
  private final Function<String, Optional<T>> parser;
  private Set<Command.Name> commands = Set.of();
  private Settings.@Nullable Key<T> key;
  private Repeat repeat = Repeat.REPLACES;

  /** What a second use of an option does. */
  enum Repeat {
    REPLACES,
    JOINS,
    FAILS
  }

  private Option(
      String names,
      String label,
      String help,
      Class<T> type,
      String expected,
      Function<String, Optional<T>> parser) {
    this.names = List.of(names.split(" ", -1));
    this.label = label;
    this.help = help;
    this.type = type;
    this.expected = expected;
    this.parser = parser;
  }

  static Option<Boolean> flag(String names, String help) {
    return of(
        names, "", help, Boolean.class, "no value", text -> Optional.of(Boolean.valueOf(text)));
  }

  static Option<String> text(String names, String label, String help) {
    return of(names, label, help, String.class, "any text", Optional::of);
  }

  /** Entries between commas. Each use adds more. */
  static Option<String> list(String names, String label, String help) {
    Option<String> option =
        of(
            names,
            label,
            help,
            String.class,
            "entries between commas",
            text -> Optional.of(text).filter(list -> !list.replace(',', ' ').isBlank()));
    option.repeat = Repeat.JOINS;
    return option;
  }

  /** {@code parser} gives nothing for a text that is not what is {@code expected}. */
  static <T> Option<T> of(
      String names,
      String label,
      String help,
      Class<T> type,
      String expected,
      Function<String, Optional<T>> parser) {
    return new Option<>(names, label, help, type, expected, parser);
  }

  static Option<Integer> integer(String names, int least, String help) {
    String expected = "a whole number from " + least + " to " + Integer.MAX_VALUE;
    return of(
        names,
        "N",
        help,
        Integer.class,
        expected,
        text ->
            Values.wholeNumber(text)
                .filter(value -> value >= least && value <= Integer.MAX_VALUE)
                .map(Long::intValue));
  }

  static <E extends Enum<E>> Option<E> choice(String names, Class<E> type, String help) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      choices.put(constant.name().toLowerCase(Locale.ROOT), constant);
    }
    return of(
        names,
        String.join("|", choices.keySet()),
        help,
        type,
        "one of " + String.join(", ", choices.keySet()),
        text -> Optional.ofNullable(choices.get(text.toLowerCase(Locale.ROOT))));
  }

  Option<T> in(Command.Name... takers) {
    commands = Set.of(takers);
    return this;
  }

  Option<T> sets(Settings.Key<T> setting) {
    key = setting;
    return this;
  }

  /** For an option whose earlier value a user would expect to count too. */
  Option<T> once() {
    repeat = Repeat.FAILS;
    return this;
  }

  /** Its value, given all that was typed for it and the last of those as it was parsed. */
  Object valueOf(List<String> texts, Object last) {
    if (repeat == Repeat.FAILS && texts.size() > 1) {
      throw new BadOptionException(longName() + " is given twice. Join the files into one.");
    }
    return repeat == Repeat.JOINS ? String.join(",", texts) : last;
  }

  List<String> names() {
    return names;
  }

  public String longName() {
    return names.get(names.size() - 1);
  }

  /** What the help calls its value. */
  String label() {
    return label;
  }

  boolean isFlag() {
    return label.isEmpty();
  }

  String help() {
    return help;
  }

  Class<T> type() {
    return type;
  }

  /** What its value must be, as a noun phrase. */
  String expected() {
    return expected;
  }

  /** Empty for a text that is not what is {@link #expected}. */
  Optional<T> parse(String text) {
    return parser.apply(text);
  }

  boolean isIn(Command.Name command) {
    return commands.contains(command);
  }

  Settings applyTo(Settings settings, Arguments arguments) {
    return key != null && arguments.has(this)
        ? settings.with(key, arguments.get(this).orElseThrow())
        : settings;
  }
}
