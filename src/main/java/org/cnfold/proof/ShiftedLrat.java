package org.cnfold.proof;

import java.io.IOException;

/**
 * Moves a solver's steps past the clause numbers and the variables of the derivation before them.
 *
 * @param clauses added to each clause number
 * @param variables added to each variable that the solver has brought in
 * @param lastVariable that of the formula which the solver got
 */
record ShiftedLrat(LratSteps target, long clauses, int variables, int lastVariable)
    implements LratSteps {
  @Override
  public void add(long number, int[] literals, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      if (Math.abs(literals[i]) > lastVariable) {
        if (Math.abs(literals[i]) > Integer.MAX_VALUE - variables) {
          throw new IOException(
              "the joined proof needs a variable above 2,147,483,647. Ask for DRAT.");
        }
        literals[i] += Integer.signum(literals[i]) * variables;
      }
    }
    target.add(number + clauses, literals, from, to);
  }

  @Override
  public void hint(long number) throws IOException {
    target.hint(number + Long.signum(number) * clauses);
  }

  @Override
  public void end() throws IOException {
    target.end();
  }

  @Override
  public void delete(long latest, long number) throws IOException {
    target.delete(latest + clauses, number + clauses);
  }

  @Override
  public void flush() throws IOException {
    target.flush();
  }
}
