package org.cnfold.cnf.dimacs;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.cnfold.base.Spool;
import org.cnfold.cnf.VariableSet;

/**
 * The comment {@code c weights P1 N1 ... Pn Nn} of miniC2D and PySDD, which weighs both literals of
 * every variable. It must grow and shrink with the header.
 *
 * @param text it ends in a line end, and closes with this
 * @param isBelowHeader its readers differ on where it belongs, so it stays on its side
 */
public record WeightsLine(Spool text, long weights, long line, boolean isBelowHeader)
    implements Closeable {
  private static final int OPENING_WORDS = 2;

  public boolean covers(int variables) {
    return weights == 2L * variables;
  }

  public void copyTo(OutputStream out) throws IOException {
    text.copyTo(out);
  }

  /**
   * Adds the variables up to {@code last} that weigh other than 1. Any numbering of the others
   * leaves the line true.
   */
  void addWeighedTo(VariableSet set, int last) throws IOException {
    Pattern one = Pattern.compile("1(\\.0*)?");
    text.copyTo(
        new CommentWords(
            OutputStream.nullOutputStream(),
            OPENING_WORDS,
            (index, word, variable) -> {
              if (index / 2 < last && !one.matcher(word).matches()) {
                set.add((int) (index / 2 + 1));
              }
            }));
  }

  /** Writes it for that many variables. New ones weigh 1 in both signs. */
  public void writeFor(int variables, OutputStream target) throws IOException {
    OutputStream out = new BufferedOutputStream(target);
    text.copyTo(
        new OutputStream() {
          private long words;
          private boolean inWord;

          @Override
          public void write(int next) throws IOException {
            boolean starts = !inWord && !CommentWords.separates(next);
            inWord = !CommentWords.separates(next);
            words += starts ? 1 : 0;
            if (inWord && words <= OPENING_WORDS + 2L * variables) {
              if (starts && words > 1) {
                out.write(' ');
              }
              out.write(words == OPENING_WORDS ? Character.toLowerCase(next) : next);
            }
          }
        });
    for (long more = 2L * variables - weights; more > 0; more--) {
      out.write(' ');
      out.write('1');
    }
    out.write('\n');
    out.flush();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
