package org.cnfold.cli;

import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cnfold.dimacs.Weight;
import org.cnfold.solver.AnswerForm;
import org.cnfold.solver.Habits;
import org.cnfold.solver.SolverTable;
import org.cnfold.solver.TimeLimit;
import org.jspecify.annotations.Nullable;

/** A command line that was written for a solver: its files, and the options that concern us too. */
final class SolverCall {
  private final Habits habits;
  private final List<String> words;

  final List<String> files = new ArrayList<>();

  /** All that the solver gets as it is. */
  final List<String> options = new ArrayList<>();

  /** Where CaDiCaL's {@code -w} sends the answer. */
  @Nullable String answerFile;

  @Nullable TimeLimit limit;
  @Nullable Duration time;
  boolean lrat;
  boolean binary = true;
  boolean ignoresHeader;
  boolean isQuiet;
  private boolean printsModel = true;

  SolverCall(List<String> words, Habits habits) {
    this.habits = habits;
    this.words = words;
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      String next = at + 1 < words.size() ? words.get(at + 1) : "";
      int equals = word.indexOf('=');
      if (word.equals("--")) {
        files.addAll(words.subList(at + 1, words.size()));
        return;
      } else if (!isOption(word)) {
        files.add(word);
      } else if (equals > 0) {
        takeJoined(word, word.substring(0, equals), word.substring(equals + 1));
      } else if (takesLimit(word, word, next)) {
        at++;
      } else if (word.equals("-w") && isValue(next, word)) {
        answerFile = words.get(++at);
      } else if (isValue(next, word)) {
        options.addAll(List.of(word, words.get(++at)));
      } else {
        takeFlag(
            word,
            word.startsWith("--no-") ? "--" + word.substring(5) : word,
            !word.startsWith("--no-"));
      }
    }
  }

  AnswerForm printedForm() {
    return printsModel ? AnswerForm.COMPETITION : AnswerForm.STATUS;
  }

  private static boolean isOption(String word) {
    return word.startsWith("-") && !word.equals(Arguments.STANDARD);
  }

  private void takeJoined(String word, String name, String value) {
    if (!takesLimit(name, name + "=", value)) {
      takeFlag(word, name, !value.equals("false") && !value.equals("0"));
    }
  }

  private boolean takesLimit(String name, String spelling, String value) {
    boolean isLimit =
        SolverTable.LIMITS.contains(name) || (name.equals("-t") && !habits.takesValueAfter(name));
    Optional<Duration> seconds = isLimit ? Values.seconds(value) : Optional.empty();
    if (seconds.isPresent()) {
      limit = new TimeLimit(spelling);
      time = seconds.get();
    }
    return seconds.isPresent();
  }

  // No table has every option of every solver, but a number that names no file is a value.
  private boolean isValue(String next, String option) {
    if (next.isEmpty() || isOption(next)) {
      return false;
    }
    boolean isNumber = Weight.isDecimal(next) || next.equals("true") || next.equals("false");
    boolean exists = new File(next).exists();
    return habits.takesValueAfter(option)
        || (isNumber && !exists)
        || (habits.spacesValues() && (isNumber || !exists) && namesAFileBeside(next));
  }

  private boolean namesAFileBeside(String other) {
    for (String word : words) {
      if (!word.equals(other) && (word.equals(Arguments.STANDARD) || new File(word).exists())) {
        return true;
      }
    }
    return false;
  }

  private void takeFlag(String word, String name, boolean on) {
    switch (name) {
      case "--lrat" -> lrat = on;
      case "--binary" -> binary = on;
      case "-q", "--quiet" -> isQuiet = on;
      case "--relaxed", "--relax", "--ignore-header" -> {
        // Its copy has a true header.
        ignoresHeader = on;
        return;
      }
      case "-n", "--witness" -> {
        // The solver must print its model all the same, or it could not be checked.
        printsModel = on && !name.equals("-n");
        return;
      }
      default -> ignoresHeader |= on && habits.isRelaxedBy(name);
    }
    options.add(word);
  }
}
