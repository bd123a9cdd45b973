package org.cnfold.simplify;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cnfold.engine.Removed;
import org.cnfold.engine.Savings;

/** The variables and the weight that each technique has removed. */
final class Accounts {
  private static final Technique[] TECHNIQUES = Technique.values();

  private final long[] variables = new long[TECHNIQUES.length];
  private final long[] weights = new long[TECHNIQUES.length];

  @SuppressWarnings("EnumOrdinal") // It is called for every step, where a map would show.
  void add(Technique technique, long lostVariables, long lostWeight) {
    variables[technique.ordinal()] += lostVariables;
    weights[technique.ordinal()] += lostWeight;
  }

  Removed removed(boolean refuted) {
    return new Removed(Savings.NONE, byCause(variables), byCause(weights), refuted);
  }

  private static Savings byCause(long[] figures) {
    Map<String, Long> byCause = new LinkedHashMap<>();
    for (int i = 0; i < figures.length; i++) {
      byCause.put(TECHNIQUES[i].cause(), figures[i]);
    }
    return new Savings(byCause);
  }
}
