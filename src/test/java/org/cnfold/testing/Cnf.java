package org.cnfold.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** A formula as plain lists. It shares no code with the product, so it can judge it. */
public record Cnf(int variables, List<List<Integer>> clauses) {
  /** Reads strict DIMACS: comments, a true header, a counter's lines, one clause a line. */
  public static Cnf parse(String text) {
    List<String> lines = text.lines().dropWhile(line -> line.startsWith("c")).toList();
    String[] header = lines.get(0).split(" ");
    Cnf cnf =
        new Cnf(
            Integer.parseInt(header[2]),
            lines.stream()
                .skip(1)
                .dropWhile(line -> line.matches("c (t|p|ind|red|MUST|weights) .*"))
                .map(Cnf::clause)
                .toList());
    if (!lines.get(0).equals(cnf.header()) || cnf.highestUsed() > cnf.variables()) {
      throw new AssertionError("false header: " + lines.get(0));
    }
    return cnf;
  }

  /** Reads literals and their closing 0. */
  public static List<Integer> clause(String line) {
    List<Integer> literals = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      literals.add(Integer.valueOf(word));
    }
    if (literals.remove(literals.size() - 1) != 0 || literals.contains(0)) {
      throw new AssertionError("not one clause: " + line);
    }
    return literals;
  }

  public static String line(Collection<Integer> literals) {
    return append(new StringBuilder(), literals).toString();
  }

  // Tests run without the top compiler, where a stream for each clause takes most of their time.
  private static StringBuilder append(StringBuilder text, Collection<Integer> literals) {
    for (int literal : literals) {
      text.append(literal).append(' ');
    }
    return text.append("0\n");
  }

  public String header() {
    return "p cnf " + variables + " " + clauses.size();
  }

  /** One line for each clause, after that opening. */
  public String body(String opening) {
    StringBuilder text = new StringBuilder();
    clauses.forEach(clause -> append(text.append(opening), clause));
    return text.toString();
  }

  public String text() {
    return header() + "\n" + body("");
  }

  public long literals() {
    return clauses.stream().mapToLong(List::size).sum();
  }

  /** As docs/simplify.md defines it. */
  public long weight() {
    return 24L * usedAbove(0).size() + 4L * clauses.size() + literals();
  }

  public int highestUsed() {
    int highest = 0;
    for (List<Integer> clause : clauses) {
      for (int literal : clause) {
        highest = Math.max(highest, Math.abs(literal));
      }
    }
    return highest;
  }

  /** The variables above {@code last} that some clause holds, in rising order. */
  public List<Integer> usedAbove(int last) {
    return clauses.stream()
        .flatMap(List::stream)
        .map(Math::abs)
        .filter(variable -> variable > last)
        .distinct()
        .sorted()
        .toList();
  }

  /** The clause set, without order, repeats and tautologies. */
  public Set<Set<Integer>> clean() {
    return clauses.stream()
        .<Set<Integer>>map(HashSet::new)
        .filter(clause -> !isTautology(clause))
        .collect(Collectors.toCollection(HashSet::new));
  }

  public long cleanLiterals() {
    return clean().stream().mapToLong(Set::size).sum();
  }

  /** Resolves away every variable above {@code last}, highest first, by the definition. */
  public Set<Set<Integer>> resolvedDownTo(int last) {
    Set<Set<Integer>> all = clean();
    for (int variable : Lists.reversed(usedAbove(last))) {
      List<Set<Integer>> positive = take(all, variable);
      List<Set<Integer>> negative = take(all, -variable);
      for (Set<Integer> one : positive) {
        for (Set<Integer> other : negative) {
          Set<Integer> resolvent = new HashSet<>(one);
          resolvent.addAll(other);
          resolvent.removeAll(Set.of(variable, -variable));
          if (!isTautology(resolvent)) {
            all.add(resolvent);
          }
        }
      }
    }
    return all;
  }

  /** The same clauses with every variable raised by {@code offset}. */
  public Cnf shifted(int offset) {
    return new Cnf(variables + offset, clauses.stream().map(one -> shifted(one, offset)).toList());
  }

  private static List<Integer> shifted(List<Integer> clause, int offset) {
    Integer[] literals = new Integer[clause.size()];
    Arrays.setAll(literals, at -> clause.get(at) + Integer.signum(clause.get(at)) * offset);
    return List.of(literals);
  }

  /** The same clauses with their variables numbered from 1, in order and without gaps. */
  public Cnf ranked() {
    List<Integer> used = usedAbove(0);
    return new Cnf(
        used.size(),
        clauses.stream()
            .map(
                clause ->
                    clause.stream()
                        .map(l -> Integer.signum(l) * (used.indexOf(Math.abs(l)) + 1))
                        .toList())
            .toList());
  }

  private static List<Set<Integer>> take(Set<Set<Integer>> all, Integer literal) {
    List<Set<Integer>> holders = all.stream().filter(clause -> clause.contains(literal)).toList();
    holders.forEach(all::remove);
    return holders;
  }

  private static boolean isTautology(Set<Integer> clause) {
    for (int literal : clause) {
      if (clause.contains(-literal)) {
        return true;
      }
    }
    return false;
  }

  /** The same clauses in an order that hides their gates from a sweep. */
  public Cnf outOfOrder() {
    List<List<Integer>> mixed = new ArrayList<>(clauses);
    Collections.shuffle(mixed, new Random(1));
    return new Cnf(variables, mixed);
  }
}
