package org.cnfold.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.cnfold.Kernel;
import org.cnfold.fimi.ItemsetWriter;
import org.cnfold.fimi.TransactionReader;
import org.cnfold.io.Input;
import org.cnfold.io.Output;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.mine.ItemsetMiner;
import org.cnfold.mine.Query;
import org.cnfold.mine.kernel.Kernels;

/** {@code cnfold mine}. */
final class MineCommand implements Command {

  @Override
  public Syntax syntax() {
    return new Syntax(
        Name.MINE,
        "List the closed or maximal frequent itemsets.",
        List.of(new File("FILE", false, "FIMI transactions, or CNF with clauses as transactions.")),
        List.of(
            "cnfold mine chess.dat --min-support 60% --maximal",
            "cnfold mine formula.cnf --min-support 4 --min-size 2 --count"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Values.Support support =
        arguments
            .get(OptionTable.SUPPORT)
            .orElseThrow(() -> new BadOptionException("mine needs --min-support N or P%."));
    int minSize = arguments.get(OptionTable.ITEMS).orElse(1);
    int threads =
        arguments.get(OptionTable.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    boolean scalar = arguments.get(OptionTable.KERNEL).equals(Optional.of(Kernel.SCALAR));
    Kernels kernels = scalar ? Kernels.scalar() : Kernels.vector();
    Monitor monitor = new MiningProgress(console);
    try (Output out = console.output(arguments)) {
      Input input = console.input(arguments.file(0));
      ItemsetMiner miner = new ItemsetMiner(monitor);
      monitor.begin("read", input.size());
      TransactionReader.read(input, arguments.budget(), monitor, miner);
      long minSupport = support.among(miner.transactions());
      Query query =
          new Query(minSupport, minSize, arguments.has(OptionTable.MAXIMAL), threads, kernels);
      console.detail(miner.transactions() + " transactions, support at least " + minSupport);
      monitor.begin("mine", 0);
      if (arguments.has(OptionTable.COUNT)) {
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
}
