package org.cnfold.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.cnfold.Kernel;
import org.cnfold.core.BadOptionException;
import org.cnfold.io.Input;
import org.cnfold.io.ItemsetWriter;
import org.cnfold.io.Output;
import org.cnfold.io.TransactionReader;
import org.cnfold.mine.ItemsetMiner;
import org.cnfold.mine.Kernels;
import org.cnfold.mine.Query;

/** {@code cnfold mine}. */
final class MineCommand implements Command {
  private static final int MOST_DECIMALS = 30;

  @Override
  public Syntax syntax() {
    return new Syntax(
        "mine",
        "List the closed or maximal frequent itemsets.",
        List.of(new File("FILE", false, "FIMI transactions, or CNF with clauses as transactions.")),
        List.of(
            Option.MINE_SUPPORT,
            Option.MINE_MAXIMAL,
            Option.MINE_SIZE,
            Option.COUNT,
            Option.OUTPUT,
            Option.MEMORY,
            Option.THREADS,
            Option.KERNEL,
            Option.QUIET,
            Option.VERBOSE),
        List.of(
            "cnfold mine chess.dat --min-support 60% --maximal",
            "cnfold mine formula.cnf --min-support 4 --min-size 2 --count"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    LongUnaryOperator support = minSupport(arguments);
    int minSize = Math.max(1, arguments.integer(Option.MINE_SIZE, 0, 1));
    int threads = arguments.threads();
    Kernels kernels =
        switch (arguments.choice(Option.KERNEL, Kernel.AUTO)) {
          case AUTO, VECTOR -> Kernels.vector();
          case SCALAR -> Kernels.scalar();
        };
    try (Output out = console.output(arguments)) {
      Input input = console.input(arguments.file(0));
      ItemsetMiner miner = new ItemsetMiner(console);
      console.begin("read", input.size());
      TransactionReader.read(input, arguments.budget(), console, miner);
      long minSupport = support.applyAsLong(miner.transactions());
      Query query =
          new Query(minSupport, minSize, arguments.has(Option.MINE_MAXIMAL), threads, kernels);
      console.detail(miner.transactions() + " transactions, support at least " + minSupport);
      console.begin("mine", 0);
      if (arguments.has(Option.COUNT)) {
        out.stream().write((miner.count(query) + "\n").getBytes(StandardCharsets.US_ASCII));
      } else {
        ItemsetWriter writer = new ItemsetWriter(out.stream());
        miner.list(query, writer::write);
        writer.flush();
      }
      out.commit();
    }
    if (console.wantsDetails()) {
      console.detail("kernel: " + kernels.report());
    }
    return ExitCodes.DONE;
  }

  /** The least support for a number of transactions. A share rounds up, exactly. */
  private static LongUnaryOperator minSupport(Arguments arguments) {
    String text =
        arguments
            .text(Option.MINE_SUPPORT)
            .orElseThrow(() -> new BadOptionException("mine needs --min-support N or P%."));
    if (!text.endsWith("%")) {
      long count = arguments.number(Option.MINE_SUPPORT, 1, Long.MAX_VALUE).orElseThrow();
      return _ -> count;
    }
    BigDecimal share = share(text.substring(0, text.length() - 1));
    if (share.signum() <= 0
        || share.compareTo(BigDecimal.ONE) > 0
        || share.scale() > MOST_DECIMALS) {
      throw arguments.wrong(Option.MINE_SUPPORT, "a share above 0% and up to 100%");
    }
    return transactions ->
        Math.max(
            1,
            share
                .multiply(BigDecimal.valueOf(transactions))
                .setScale(0, RoundingMode.CEILING)
                .longValue());
  }

  private static BigDecimal share(String percent) {
    try {
      return new BigDecimal(percent).scaleByPowerOfTen(-2);
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return BigDecimal.ZERO;
    }
  }
}
