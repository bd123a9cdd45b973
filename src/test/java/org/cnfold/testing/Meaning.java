package org.cnfold.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A formula in any dialect, judged by trying both values of one variable after another. It shares
 * no code with the product.
 *
 * @param hard XOR lines are spelt out here
 * @param soft each is its weight and then its literals
 * @param prefix the variables, outermost first, with the universal ones negated
 */
public record Meaning(
    int variables, List<List<Integer>> hard, List<List<Integer>> soft, List<Integer> prefix) {
  /** Reads strict text, with one clause a line. */
  public static Meaning of(String text) {
    List<List<Integer>> hard = new ArrayList<>();
    List<List<Integer>> soft = new ArrayList<>();
    List<Integer> prefix = new ArrayList<>();
    String[] header =
        text.lines()
            .filter(line -> line.startsWith("p "))
            .findFirst()
            .orElse("p wcnf 0 0 h")
            .split(" ");
    for (String line : text.lines().filter(line -> !line.matches("[cp] .*")).toList()) {
      String[] parts = line.split(" ", 2);
      if (parts[0].matches("[ae]")) {
        Cnf.clause(parts[1]).forEach(v -> prefix.add(parts[0].equals("a") ? -v : v));
      } else if (line.startsWith("x")) {
        List<Integer> odd = Cnf.clause(line.substring(1).strip());
        hard.addAll(PlantedGates.xor(-odd.get(0), odd.subList(1, odd.size())));
      } else if (header[1].equals("cnf")) {
        hard.add(Cnf.clause(line));
      } else if (parts[0].equals(header[4])) {
        hard.add(Cnf.clause(parts[1]));
      } else {
        soft.add(Cnf.clause(line));
      }
    }
    return new Meaning(Integer.parseInt(header[2]), hard, soft, prefix);
  }

  /** With the soft clauses, but without their own weights. */
  public long weight() {
    List<List<Integer>> all = new ArrayList<>(hard);
    soft.forEach(row -> all.add(row.subList(1, row.size())));
    return new Cnf(0, all).weight();
  }

  /** The models, as the literals of those variables. */
  public Set<List<Integer>> modelsOn(Collection<Integer> kept) {
    Set<List<Integer>> models = new HashSet<>();
    project(hard, List.copyOf(kept), List.of(), models);
    return models;
  }

  private static void project(
      List<List<Integer>> clauses,
      List<Integer> kept,
      List<Integer> chosen,
      Set<List<Integer>> all) {
    if (!isSatisfiable(clauses)) {
      return;
    }
    if (chosen.size() == kept.size()) {
      all.add(chosen);
      return;
    }
    for (int literal : List.of(kept.get(chosen.size()), -kept.get(chosen.size()))) {
      List<Integer> more = new ArrayList<>(chosen);
      more.add(literal);
      project(given(clauses, literal), kept, more, all);
    }
  }

  private static boolean isSatisfiable(List<List<Integer>> clauses) {
    if (clauses.isEmpty() || shortest(clauses).isEmpty()) {
      return clauses.isEmpty();
    }
    int literal = shortest(clauses).get(0);
    return isSatisfiable(given(clauses, literal)) || isSatisfiable(given(clauses, -literal));
  }

  /** The sum over all models of the product of their literals' weights. */
  public BigInteger count(IntUnaryOperator weight) {
    Set<Integer> open = new HashSet<>();
    for (int variable = 1; variable <= variables; variable++) {
      open.add(variable);
    }
    return count(hard, open, weight);
  }

  private static BigInteger count(
      List<List<Integer>> clauses, Set<Integer> open, IntUnaryOperator weight) {
    if (clauses.isEmpty()) {
      BigInteger product = BigInteger.ONE;
      for (int variable : open) {
        long both = (long) weight.applyAsInt(variable) + weight.applyAsInt(-variable);
        product = product.multiply(BigInteger.valueOf(both));
      }
      return product;
    }
    List<Integer> shortest = shortest(clauses);
    if (shortest.isEmpty()) {
      return BigInteger.ZERO;
    }
    BigInteger sum = BigInteger.ZERO;
    open.remove(Math.abs(shortest.get(0)));
    for (int literal : List.of(shortest.get(0), -shortest.get(0))) {
      BigInteger factor = BigInteger.valueOf(weight.applyAsInt(literal));
      sum = sum.add(count(given(clauses, literal), open, weight).multiply(factor));
    }
    open.add(Math.abs(shortest.get(0)));
    return sum;
  }

  /** Empty if the hard clauses have no model. */
  public Optional<Integer> optimum() {
    List<Integer> costly =
        new Cnf(0, soft.stream().map(row -> row.subList(1, row.size())).toList()).usedAbove(0);
    return modelsOn(costly).stream().map(this::cost).min(Integer::compare);
  }

  public int cost(Collection<Integer> model) {
    return soft.stream()
        .filter(row -> row.subList(1, row.size()).stream().noneMatch(model::contains))
        .mapToInt(row -> row.get(0))
        .sum();
  }

  /** The truth value once those literals hold. A variable that is not listed is outermost. */
  public boolean isTrueGiven(List<Integer> literals) {
    List<List<Integer>> rest = hard;
    for (int literal : literals) {
      rest = given(rest, literal);
    }
    List<Integer> order = new ArrayList<>(new Cnf(0, rest).usedAbove(0));
    order.removeIf(variable -> prefix.contains(variable) || prefix.contains(-variable));
    order.addAll(prefix);
    return isTrue(rest, order);
  }

  private static boolean isTrue(List<List<Integer>> clauses, List<Integer> order) {
    boolean hasModel = isSatisfiable(clauses);
    if (!hasModel || order.stream().allMatch(variable -> variable > 0)) {
      return hasModel;
    }
    List<Integer> inner = order.subList(1, order.size());
    boolean first = isTrue(given(clauses, order.get(0)), inner);
    return first == order.get(0) > 0 ? first : isTrue(given(clauses, -order.get(0)), inner);
  }

  private static List<Integer> shortest(List<List<Integer>> clauses) {
    List<Integer> best = clauses.get(0);
    for (List<Integer> clause : clauses) {
      best = clause.size() < best.size() ? clause : best;
    }
    return best;
  }

  private static List<List<Integer>> given(List<List<Integer>> clauses, int literal) {
    Integer holds = literal;
    Integer fails = -literal;
    List<List<Integer>> rest = new ArrayList<>();
    for (List<Integer> clause : clauses) {
      if (!clause.contains(holds)) {
        List<Integer> left = clause;
        if (clause.contains(fails)) {
          left = new ArrayList<>(clause);
          left.removeIf(fails::equals);
        }
        rest.add(left);
      }
    }
    return rest;
  }
}
