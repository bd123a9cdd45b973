package org.cnfold.solve;

import java.io.IOException;
import java.math.BigDecimal;
import org.cnfold.cnf.dimacs.Weight;

/** The check of a solver's model. It also notes what would show that the model is cut short. */
final class ModelCheck extends ClauseCheck {
  private final Model model;
  private int highest;
  private boolean anyDecimal;
  private int unassigned;

  ModelCheck(Model model) {
    super(model);
    this.model = model;
  }

  Model model() {
    return model;
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    note(literals, from, to);
    super.accept(literals, from, to);
  }

  @Override
  public void xor(int[] literals, int from, int to) throws IOException {
    note(literals, from, to);
    super.xor(literals, from, to);
  }

  @Override
  public void soft(Weight weight, int[] literals, int from, int to) throws IOException {
    anyDecimal |= weight.decimal() != null;
    note(literals, from, to);
    super.soft(weight, literals, from, to);
  }

  private void note(int[] literals, int from, int to) {
    for (int i = from; i < to; i++) {
      highest = Math.max(highest, Math.abs(literals[i]));
      unassigned = model.isAssigned(literals[i]) ? unassigned : Math.abs(literals[i]);
    }
  }

  /** The highest variable that any clause uses. */
  int highestVariable() {
    return highest;
  }

  /** A variable that some clause uses and the model leaves out, or 0. */
  int unassignedVariable() {
    return unassigned;
  }

  /** Whether that is the cost. Solvers print a sum of decimal weights to six digits or more. */
  boolean costs(String claimed) {
    if (!Weight.isDecimal(claimed)) {
      return false;
    }
    BigDecimal slack = anyDecimal ? cost().movePointLeft(5) : BigDecimal.ZERO;
    return new BigDecimal(claimed).subtract(cost()).abs().compareTo(slack) <= 0;
  }
}
