package org.cnfold.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** A typical run of each command, from which the JVM records its start-up cache. */
public final class Training {
  private static final int VARIABLES = 20_000;
  private static final int GROUP = 25;

  private Training() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("cnfold-training-");
    Path plain = folder.resolve("a.cnf");
    Path reduced = folder.resolve("b.cnf");
    Path packed = folder.resolve("c.cnf.xz");
    try {
      Files.writeString(plain, formula());
      run("reduce", plain, "-o", reduced);
      run("reduce", plain, "--chunk-literals", 100_000, "--effort", "fast");
      run("verify", plain, reduced);
      run("expand", reduced, "-o", packed);
      run("reduce", packed);
      run("mine", plain, "--min-support", 3, "--count");
      run("mine", plain, "--min-support", 3, "--maximal");
      run("model", reduced);
    } finally {
      for (Path path : List.of(plain, reduced, packed, folder)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private static void run(Object... words) {
    String[] args = new String[words.length];
    for (int i = 0; i < words.length; i++) {
      args[i] = words[i].toString();
    }
    byte[] answer = "s UNSATISFIABLE\n".getBytes(StandardCharsets.US_ASCII);
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    Main.run(new Program(new ByteArrayInputStream(answer), nowhere, nowhere), args);
  }

  /** Clauses over small groups of variables, so that both views find folds. */
  private static String formula() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text =
        new StringBuilder("c training\np cnf " + VARIABLES + " " + 4 * VARIABLES + "\n");
    for (int clause = 0; clause < 4 * VARIABLES; clause++) {
      int first = 1 + GROUP * random.nextInt(random.nextBoolean() ? 20 : VARIABLES / GROUP);
      for (int left = 2 + random.nextInt(1 + random.nextInt(5)); left > 0; left--) {
        int variable = first + random.nextInt(GROUP);
        text.append(variable % 3 == 0 ? variable : -variable).append(' ');
      }
      text.append("0\n");
    }
    return text.toString();
  }
}
