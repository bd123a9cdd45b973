package org.cnfold.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** Seeded circuits as a model checker writes them: in order, and with nothing simplified. */
public final class RawCircuits {
  private final Random random;
  private final List<List<Integer>> clauses = new ArrayList<>();
  private final List<IntFunction<List<List<Integer>>>> gates = new ArrayList<>();
  private int variables = 3;

  private RawCircuits(Random random) {
    this.random = random;
  }

  /** Gates of every kind, their twins, halves of gates, and assumptions between them. */
  public static Cnf formula(int variables, Random random) {
    RawCircuits circuit = new RawCircuits(random);
    while (circuit.variables < variables) {
      circuit.addVariable();
      if (random.nextInt(variables) < 4) {
        circuit.clauses.add(circuit.literals(random.nextInt(1, 4)));
      }
    }
    circuit.clauses.add(circuit.literals(random.nextInt(1, 9)));
    return new Cnf(circuit.variables, circuit.clauses);
  }

  private void addVariable() {
    int kind = random.nextInt(16);
    if (kind < 3) {
      variables++;
      return;
    }
    if (kind > 5 || gates.isEmpty()) {
      gates.add(gate(kind));
    }
    int index = kind > 5 ? gates.size() - 1 : random.nextInt(gates.size());
    variables++;
    List<List<Integer>> own = new ArrayList<>(gates.get(index).apply(signed(variables)));
    Collections.shuffle(own, random);
    clauses.addAll(own.subList(random.nextInt(8) == 0 ? 1 : 0, own.size()));
  }

  private IntFunction<List<List<Integer>>> gate(int kind) {
    List<Integer> in = literals(12);
    int width = random.nextInt(1, 7);
    return switch (kind) {
      case 6 -> out -> PlantedGates.and(out, in.subList(0, width % 2));
      case 7, 8 -> out -> PlantedGates.and(out, distinct(in));
      case 9, 10 -> out -> PlantedGates.xor(out, in.subList(0, width));
      case 11, 12 -> out -> PlantedGates.ifThenElse(out, in.get(0), in.get(1), in.get(2));
      default -> out -> PlantedGates.and(out, in.subList(0, 2));
    };
  }

  /** With a variable in both signs, most wide gates would be constants. */
  private static List<Integer> distinct(List<Integer> literals) {
    return literals.stream()
        .filter(literal -> literal > 0 || !literals.contains(-literal))
        .toList();
  }

  private List<Integer> literals(int count) {
    return random
        .ints(count, Math.max(1, variables - 30), variables + 1)
        .mapToObj(this::signed)
        .toList();
  }

  private int signed(int variable) {
    return random.nextBoolean() ? variable : -variable;
  }

  /**
   * Two copies of a machine with 20 latches, from the same start and on the same inputs, and a
   * clause that says that they end in different states. It is unsatisfiable.
   */
  public static Cnf miter(int frames, int gatesAFrame) {
    List<List<Integer>> clauses = new ArrayList<>();
    int next = 20 * frames + 1;
    int[][] states = new int[2][20];
    for (int[] state : states) {
      for (int latch = 0; latch < state.length; latch++) {
        state[latch] = next++;
        clauses.add(List.of(-state[latch]));
      }
      for (int frame = 0; frame < frames; frame++) {
        next = addFrame(state, 20 * frame, next, gatesAFrame, clauses);
      }
    }
    List<Integer> differences = new ArrayList<>();
    for (int latch = 0; latch < 20; latch++) {
      differences.add(next);
      clauses.addAll(PlantedGates.xor(next++, List.of(states[0][latch], states[1][latch])));
    }
    clauses.add(differences);
    return new Cnf(next - 1, clauses);
  }

  /** Moves the state on, and returns the next free variable. */
  private static int addFrame(
      int[] state, int inputsAfter, int first, int gates, List<List<Integer>> clauses) {
    Random same = new Random(1);
    List<Integer> wires = new ArrayList<>();
    for (int latch = 0; latch < state.length; latch++) {
      wires.addAll(List.of(state[latch], inputsAfter + latch + 1));
    }
    int out = first;
    for (; out < first + gates; out++) {
      List<Integer> in =
          same.ints(wires.size() - 40, wires.size())
              .distinct()
              .limit(3)
              .mapToObj(wires::get)
              .toList();
      clauses.addAll(
          switch (same.nextInt(4)) {
            case 0 -> PlantedGates.and(out, List.of(in.get(0), -in.get(1)));
            case 1 -> PlantedGates.ifThenElse(out, in.get(0), in.get(1), -in.get(2));
            default -> PlantedGates.xor(out, in.subList(0, 2));
          });
      wires.add(out);
    }
    for (int latch = 0; latch < state.length; latch++) {
      state[latch] = out++;
      clauses.addAll(PlantedGates.and(state[latch], List.of(wires.get(wires.size() - 1 - latch))));
    }
    return out;
  }
}
