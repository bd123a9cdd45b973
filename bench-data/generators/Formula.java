package generators;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;

/** A formula that is small enough for the heap. */
public final class Formula {
  private final List<int[]> clauses = new ArrayList<>();
  private int variables;

  /** Has at least that many variables. */
  public static Formula of(int variables, List<List<Integer>> clauses) {
    Formula formula = new Formula();
    formula.variables = variables;
    clauses.forEach(clause -> formula.add(clause.stream().mapToInt(literal -> literal).toArray()));
    return formula;
  }

  /** Reads plain DIMACS. The header is skipped: the highest variable seen is the count. */
  static Formula read(Path file) throws IOException {
    Formula formula = new Formula();
    IntStream.Builder clause = IntStream.builder();
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String text = line.strip();
        if (text.startsWith("%")) {
          break;
        }
        if (text.startsWith("c") || text.startsWith("p")) {
          continue;
        }
        for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
          int literal = Integer.parseInt(words.nextToken());
          if (literal == 0) {
            formula.add(clause.build().toArray());
            clause = IntStream.builder();
          } else {
            clause.add(literal);
          }
        }
      }
    }
    int[] last = clause.build().toArray();
    if (last.length > 0) {
      formula.add(last);
    }
    return formula;
  }

  public List<int[]> clauses() {
    return Collections.unmodifiableList(clauses);
  }

  public int variables() {
    return variables;
  }

  int[] newVariables(int count) {
    variables += count;
    return IntStream.rangeClosed(variables - count + 1, variables).toArray();
  }

  int newVariable() {
    return ++variables;
  }

  void add(int... clause) {
    clauses.add(clause.clone());
    variables = Math.max(variables, Arrays.stream(clause).map(Math::abs).max().orElse(0));
  }

  void addAtMostOne(int[] literals) {
    for (int i = 0; i < literals.length; i++) {
      for (int j = i + 1; j < literals.length; j++) {
        add(-literals[i], -literals[j]);
      }
    }
  }

  /** Adds {@code count} groups of {@code values} new variables, exactly one of each being true. */
  int[][] addChoices(int count, int values) {
    int[][] choices = new int[count][];
    for (int i = 0; i < count; i++) {
      choices[i] = newVariables(values);
      add(choices[i]);
      addAtMostOne(choices[i]);
    }
    return choices;
  }
}
