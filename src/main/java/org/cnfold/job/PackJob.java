package org.cnfold.job;

import java.io.IOException;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Layers;
import org.cnfold.io.Output;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.Encoding;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Monitor;
import org.cnfold.settings.Settings;

/** {@code pack} and {@code unpack}: copy the bytes, with the packing put on or taken off. */
public final class PackJob {
  private static final int BUFFER = 1 << 18;

  private PackJob() {}

  /** Returns the length of the text and of the packed file. */
  public static ByteCount pack(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {

    try (Layers input = Layers.open(source.text())) {
      // With no decoder, its half of the memory is free for threads.
      boolean plain = settings.raw || Compression.startOf(input.bytes()) == Compression.NONE;
      Encoding encoding = settings.afterWork().withSpare(plain ? settings.budget.working() / 2 : 0);
      try (Outputs outputs =
          Outputs.open(target.requireBytes("a packed file").packed(), encoding, source)) {
        long text = copyInside(input, source, outputs.result(), settings);
        outputs.commit();
        return new ByteCount(text, outputs.result().storedBytes());
      }
    }
  }

  private static long copyInside(Layers input, FormulaSource source, Output out, Settings settings)
      throws IOException {
    try {
      if (!settings.raw) {
        input.peel(settings.budget, settings.threads);
      }
      return copy("pack", input, source, out, settings);
    } catch (BadInputException bad) {
      throw new BadInputException(
          bad.getMessage() + " To pack its bytes as they are, pass --raw.", bad);
    }
  }

  /** Returns the length of the text and of the packed file. */
  public static ByteCount unpack(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    try (Outputs outputs =
            Outputs.open(target.requireBytes("an unpacked file"), settings.afterWork(), source);
        Layers input = Layers.open(source.text())) {
      input.unpack(settings.budget, settings.threads);
      long text = copy("unpack", input, source, outputs.result(), settings);
      outputs.commit();
      return new ByteCount(text, input.rawCount());
    }
  }

  private static long copy(
      String phase, Layers input, FormulaSource source, Output out, Settings settings)
      throws IOException {
    Monitor monitor = new ListenerMonitor(settings.listener);
    // A few packed bytes can stand for gigabytes, so their share says nothing of the time left.
    monitor.begin(phase, input.isCompressed() ? 0 : source.text().size());
    monitor.detail("to repeat this run: --memory " + (settings.budget.total() >> 20) + "m");
    byte[] buffer = new byte[BUFFER];
    long copied = 0;

    for (int read; (read = input.bytes().read(buffer)) >= 0; ) {
      out.stream().write(buffer, 0, read);
      copied += read;
      monitor.advance(read);
    }
    return copied;
  }
}
