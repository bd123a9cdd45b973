package org.cnfold.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cnfold.testing.Lists;

/** Checks LRAT by its definition, and shares no code with the product. */
public final class LratChecker {
  private final Map<Long, List<Integer>> clauses = new HashMap<>();
  private final List<List<Integer>> added = new ArrayList<>();
  private long last;

  private LratChecker() {}

  /** The clauses that the proof adds, in order. Throws at the first step that does not hold. */
  public static List<List<Integer>> check(List<List<Integer>> formula, String proof) {
    LratChecker checker = new LratChecker();
    formula.forEach(clause -> checker.clauses.put(++checker.last, clause));
    proof.lines().forEach(checker::step);
    return checker.added;
  }

  private void step(String line) {
    List<Long> numbers = Stream.of(line.replace(" d ", " ").split(" ")).map(Long::valueOf).toList();
    require(Lists.last(numbers) == 0, line);
    if (line.contains("d")) {
      numbers
          .subList(1, numbers.size() - 1)
          .forEach(number -> require(clauses.remove(number) != null, line));
      return;
    }
    int zero = numbers.indexOf(0L);
    List<Integer> clause = numbers.subList(1, zero).stream().map(Long::intValue).toList();
    require(
        numbers.get(0) > last && follows(clause, numbers.subList(zero + 1, numbers.size() - 1)),
        line);
    last = numbers.get(0);
    clauses.put(last, clause);
    added.add(clause);
  }

  private boolean follows(List<Integer> clause, List<Long> hints) {
    Set<Integer> falsified = new HashSet<>(clause);
    if (conflicts(falsified, hints)) {
      return true;
    }
    if (clause.isEmpty()) {
      return false;
    }
    int pivot = -clause.get(0);
    for (Map.Entry<Long, List<Integer>> other : clauses.entrySet()) {
      if (other.getValue().contains(pivot)) {
        int at = hints.indexOf(-other.getKey());
        Set<Integer> resolvent = new HashSet<>(falsified);
        other.getValue().stream().filter(literal -> literal != pivot).forEach(resolvent::add);
        boolean tautology = resolvent.stream().anyMatch(literal -> resolvent.contains(-literal));
        if (at < 0 || !(tautology || conflicts(resolvent, hints.subList(at + 1, hints.size())))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Propagates the hints up to the first negative one. */
  private boolean conflicts(Set<Integer> falsified, List<Long> hints) {
    for (long hint : hints.stream().takeWhile(number -> number > 0).toList()) {
      require(clauses.containsKey(hint), "the hint " + hint);
      // A repeated literal counts twice, as it does for cake_lpr and lrat-check.
      List<Integer> open = new ArrayList<>(clauses.get(hint));
      open.removeAll(falsified);
      if (open.isEmpty()) {
        return true;
      }
      require(open.size() == 1, "the hint " + hint);
      falsified.add(-open.iterator().next());
    }
    return false;
  }

  private static void require(boolean holds, String place) {
    if (!holds) {
      throw new AssertionError("does not hold: " + place);
    }
  }
}
