package org.cnfold.solve;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Objects;
import org.cnfold.Answer;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.cnf.Valuation;
import org.jspecify.annotations.Nullable;

/** An answer whose model, if it has one, has been checked. */
public final class Verdict {
  public static final Verdict UNKNOWN = new Verdict(Answer.UNKNOWN, null, null, false);
  public static final Verdict UNSATISFIABLE = new Verdict(Answer.UNSATISFIABLE, null, null, false);

  /** With ten digits and a sign each, a line stays within 80 columns. */
  private static final int LITERALS_PER_LINE = 6;

  private final Answer answer;
  private final @Nullable Model model;
  private final @Nullable Valuation values;
  private final @Nullable BigDecimal cost;

  /** The variables of a quantified formula that get a line; null for any other formula. */
  private final @Nullable Valuation outer;

  /** The values of a {@code quantified} formula are only its solver's word. */
  Verdict(Answer answer, @Nullable Model model, @Nullable BigDecimal cost, boolean quantified) {
    this(answer, model, model, cost, quantified && model != null ? model::isAssigned : null);
  }

  private Verdict(
      Answer answer,
      @Nullable Model model,
      @Nullable Valuation values,
      @Nullable BigDecimal cost,
      @Nullable Valuation outer) {
    this.answer = answer;
    this.values = values;
    this.model = model;
    this.cost = cost;
    this.outer = outer;
  }

  /** For plain CNF, with a model that no solver printed. */
  public static Verdict satisfiedBy(Valuation values) {
    return new Verdict(Answer.SATISFIABLE, null, values, null, null);
  }

  /** The same answer and cost, with a model of the original. */
  Verdict with(Valuation rebuilt) {
    return new Verdict(answer, model, rebuilt, cost, null);
  }

  /** Whether it has values, and they are only those of an outer block. */
  boolean isPartial() {
    return outer != null;
  }

  /** A partial one, with only those variables. */
  Verdict narrowedTo(Valuation variables) {
    Valuation given = Objects.requireNonNull(outer);
    return new Verdict(
        answer, model, values, cost, literal -> given.holds(literal) && variables.holds(literal));
  }

  /** Null if there is no model. */
  public @Nullable Valuation values() {
    return values;
  }

  public Answer answer() {
    return answer;
  }

  /** Null but for a model of WCNF. */
  public @Nullable BigDecimal cost() {
    return cost;
  }

  /** Writes it for that many variables. The stream is flushed and stays open. */
  public void write(OutputStream stream, int variables, AnswerForm form) throws IOException {
    ClauseWriter out = new ClauseWriter(stream);
    if (form == AnswerForm.MINISAT) {
      writeResult(out, variables);
    } else {
      out.text(cost == null ? "" : "o " + cost.toPlainString() + "\n");
      out.text(Answers.line(answer));
      if (values != null && form == AnswerForm.COMPETITION) {
        writeValues(values, out, variables);
      }
    }
    out.flush();
  }

  private void writeResult(ClauseWriter out, int variables) throws IOException {
    if (values == null) {
      out.text(answer == Answer.UNSATISFIABLE ? "UNSAT\n" : "INDET\n");
      return;
    }
    out.text("SAT\n");
    for (int done = 0; done < variables; done++) {
      out.literal(literal(values, done + 1));
    }
    out.text("0\n");
  }

  private void writeValues(Valuation values, ClauseWriter out, int variables) throws IOException {
    if (outer != null) {
      for (int done = 0; done < variables; done++) {
        out.text(outer.holds(done + 1) ? "V " + literal(values, done + 1) + " 0\n" : "");
      }
    } else if (cost != null && model != null && model.bits() >= 0) {
      out.text("v ");
      for (int done = 0; done < variables; done++) {
        out.text(values.holds(done + 1) ? "1" : "0");
      }
      out.text("\n");
    } else {
      out.text("v");
      for (int done = 0; done < variables; done++) {
        out.text(done > 0 && done % LITERALS_PER_LINE == 0 ? "\nv " : " ");
        out.number(literal(values, done + 1));
      }
      out.text(" 0\n");
    }
  }

  private static int literal(Valuation values, int variable) throws IOException {
    return values.holds(variable) ? variable : -variable;
  }
}
