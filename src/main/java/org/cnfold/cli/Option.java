package org.cnfold.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cnfold.Options;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * One option: its names, type and range, which commands take it, and what it sets. picocli converts
 * and checks it. Its annotations would do the same, but reading them slows every start.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String[] names;
  private final String label;
  private final String help;
  private final Class<T> type;
  private final ITypeConverter<T> converter;
  private Set<Command.Name> commands = Set.of();
  private BiConsumer<Options.Builder, T> effect = (builder, value) -> {};

  private Option(
      String names, String label, String help, Class<T> type, ITypeConverter<T> converter) {
    this.names = names.split(" ", -1);
    this.label = label;
    this.help = help;
    this.type = type;
    this.converter = converter;
  }

  static Option<Boolean> flag(String names, String help) {
    return new Option<>(names, "", help, Boolean.class, Boolean::valueOf);
  }

  static Option<String> text(String names, String label, String help) {
    return new Option<>(names, label, help, String.class, text -> text);
  }

  /** {@code parser} gives nothing for a text that is not what is {@code expected}. */
  static <T> Option<T> of(
      String names,
      String label,
      String help,
      Class<T> type,
      String expected,
      Function<String, Optional<T>> parser) {
    ITypeConverter<T> converter =
        text ->
            parser
                .apply(text)
                .orElseThrow(
                    () ->
                        new TypeConversionException(
                            "it takes " + expected + ", not '" + text + "'."));
    return new Option<>(names, label, help, type, converter);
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

  Option<T> sets(BiConsumer<Options.Builder, T> setter) {
    effect = setter;
    return this;
  }

  public String longName() {
    return names[names.length - 1];
  }

  boolean isIn(Command.Name command) {
    return commands.contains(command);
  }

  T cast(Object value) {
    return type.cast(value);
  }

  void apply(Arguments arguments, Options.Builder builder) {
    arguments.get(this).ifPresent(value -> effect.accept(builder, value));
  }

  OptionSpec spec() {
    OptionSpec.Builder builder =
        OptionSpec.builder(names).description(help).type(type).converters(converter);
    if (label.isEmpty()) {
      return builder.arity("0").build();
    }
    if (type.isEnum()) {
      builder.completionCandidates(List.of(label.split("\\|")));
    }
    return builder.paramLabel(label).build();
  }
}
