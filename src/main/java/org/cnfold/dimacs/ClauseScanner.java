package org.cnfold.dimacs;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.cnfold.clause.Clauses;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Messages;
import org.cnfold.store.MemoryBudget;

/** Gathers the literals of one clause: a quick path for plain text, and the lexer for the rest. */
final class ClauseScanner {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The quick path looks at a sign, ten digits and a separator, at most. */
  private static final int MARGIN = 16;

  private static final int BATCH = 1 << 11;

  private final Clauses batch = new Clauses(BATCH, BATCH);
  private final int[] oneEnd = new int[2];
  private final Lexer lexer;
  private final int longest;
  private int[] literals = new int[BATCH];
  private int size;
  private int highest;
  private long lastLine;

  ClauseScanner(Lexer lexer, MemoryBudget budget) {
    this.lexer = lexer;
    longest = budget.longestClause();
  }

  int[] literals() {
    return literals;
  }

  int size() {
    return size;
  }

  /** The highest variable that was scanned. */
  int highest() {
    return highest;
  }

  /** The line of the last literal, after a scan that found no 0. */
  long lastLine() {
    return lastLine;
  }

  void clear() {
    size = 0;
  }

  /** Adds literals up to a 0 and returns true, or up to anything else and returns false. */
  boolean scan() throws IOException {
    while (!scanQuickly()) {
      lastLine = lexer.atLineStart() ? lexer.line - 1 : lexer.line;
      lexer.peek();
      if (!lexer.atNumber()) {
        return false;
      }
      int literal = lexer.literal();
      if (literal == 0) {
        return true;
      }
      highest = Math.max(highest, Math.abs(literal));
      add(literal);
    }
    return true;
  }

  /** Stops, with false, before anything but short numbers between ASCII blanks. */
  private boolean scanQuickly() {
    return scanPlain(literals, oneEnd, 1) == 1;
  }

  /** Scans the whole clauses ahead that the quick path can read, as far as a batch holds them. */
  Clauses scanBatch() {
    size = 0;
    batch.resize(BATCH, BATCH);
    int count = scanPlain(batch.array(), batch.bounds(), BATCH);
    int whole = batch.start(count);
    // The literals of an unfinished clause stay, for the next scan to go on from.
    size -= whole;

    System.arraycopy(batch.array(), whole, literals, 0, size);
    batch.resize(count, whole);
    return batch;
  }

  /** Adds literals, and notes from {@code ends[1]} on where clauses end. Returns how many did. */
  private int scanPlain(int[] target, int[] ends, int mostClauses) {
    byte[] text = lexer.buffer;
    int at = lexer.position;
    int safe = lexer.limit - MARGIN;
    int count = size;
    int top = highest;
    int lines = 0;
    int closed = 0;
    while (at < safe && count < target.length && closed < mostClauses) {
      int first = text[at];
      // Signs are as good as random, so they are handled with no branch.
      int minus = (((first ^ '-') & 0xFF) - 1) >>> 31;
      int end = at + minus;
      long digits = (long) EIGHT_BYTES.get(text, end) ^ 0x3030303030303030L;
      long others = ((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L;
      int length = Long.numberOfTrailingZeros(others) >>> 3;
      if (length == 0) {
        if (first != ' ' && first != '\t') {
          break;
        }
        at++;
        continue;
      }
      long value = decimal(digits << (64 - 8 * length));
      end += length;
      int after = text[end];
      for (; Lexer.isDigit(after) && end - at < 11; after = text[++end]) {
        value = value * 10 + (after - '0');
      }
      int step = after == ' ' ? 1 : separatorWidth(text, end);
      if (step == 0 || value > Integer.MAX_VALUE || value < minus) {
        break;
      }
      at = end + step;
      lines += text[at - 1] == '\n' ? 1 : 0;
      // So are the ends of clauses, where their lengths vary.
      int isZero = (int) ((value - 1) >>> 63);
      top = Math.max(top, (int) value);
      target[count] = ((int) value ^ -minus) + minus;
      count += 1 - isZero;
      ends[closed + 1] = count;
      closed += isZero;
    }
    lexer.position = at;
    lexer.line += lines;
    size = count;
    highest = top;
    return closed;
  }

  private static int separatorWidth(byte[] text, int at) {
    if (text[at] == '\n' || text[at] == '\t') {
      return 1;
    }
    return text[at] == '\r' && text[at + 1] == '\n' ? 2 : 0;
  }

  /** The value of eight digits, one to a byte, the most significant in the lowest. */
  private static long decimal(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** Adds a number without counting it as a variable. */
  void add(int number) throws IOException {
    if (size == literals.length) {
      if (size == longest) {
        throw tooLong();
      }
      literals = Arrays.copyOf(literals, (int) Math.min(longest, 2L * size));
    }
    literals[size++] = number;
  }

  /** Reads on to the clause's end, to name a budget that holds all of it. */
  private BadInputException tooLong() throws IOException {
    long line = lexer.line;
    long length = size + 1L;
    while (length <= MemoryBudget.LONGEST_CLAUSE
        && lexer.peek() != Lexer.END
        && lexer.atNumber()
        && lexer.literal() != 0) {
      length++;
    }
    String literalCount =
        length > MemoryBudget.LONGEST_CLAUSE
            ? "too many literals"
            : Messages.count(length, "literal");
    return lexer.errorAt(
        line, "a clause has " + literalCount + MemoryBudget.adviceOnLength(length, longest));
  }
}
