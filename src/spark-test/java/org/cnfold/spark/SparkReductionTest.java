package org.cnfold.spark;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generators.Families;
import generators.Tiler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.cnfold.cli.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The single-machine commands are the judges: of the result, and of messages and exit codes. */
class SparkReductionTest extends OnSpark {
  @Test
  void findsScrambledCliquesWholeAndRepeatsItself() throws IOException {
    // Each pairwise at-most-one over n variables ends at 3n-6 clauses, unless a chunk cuts it.
    String input = write("in.cnf", cliques(12, 20, " "));
    splitBytes("8k");
    Outcome outcome = spark(input, "-o", file("a.cnf"), "--chunk-literals", "1200", "-v");
    assertTrue(outcome.messages().contains("by overlap classes"), outcome.messages());
    assertVerifies(input, file("a.cnf"));
    assertEquals(12 * (3 * 20 - 6) + 11, clauseLines("a.cnf").size());
    spark(input, "-o", file("b.cnf"), "--chunk-literals", "1200");
    assertEquals(-1, Files.mismatch(folder.resolve("a.cnf"), folder.resolve("b.cnf")));
    assertEquals(List.of("a.cnf", "b.cnf", "in.cnf"), listing());
  }

  @Test
  void shardsATableThatIsTooLargeToCopy() throws IOException {
    // 48,000 variables, where a task has room for 40,959.
    String input = write("in.cnf", cliques(6000, 8, " "));
    Cluster small = new Cluster(cluster.spark(), 1 << 20, false);
    splitBytes("1m");
    Outcome outcome =
        run(
            program ->
                program.run(
                    new SparkMain(master -> small), input, "-o", file("out.cnf"), "--effort=fast"));
    assertEquals(0, outcome.code(), outcome.messages());
    assertVerifies(input, file("out.cnf"));
    int saved = 6000 * 29 - 1 - clauseLines("out.cnf").size();
    assertTrue(saved > 0.8 * 6000 * (28 - 18), saved + " clauses are saved");
  }

  /** Each literal is in three cliques, so that no grouping by literals keeps them whole. */
  @ParameterizedTest
  @CsvSource({"0, file order", "5, cliques"})
  void keepsTheCliquesOfALatinSquareWhole(long seed, String grouping) throws IOException {
    String input = write("in.cnf", new Tiler(Families.latinSquare(20), 1, seed).text());
    splitBytes("700k");
    Outcome outcome =
        spark(input, "-o", file("out.cnf"), "--chunk-literals=12000", "--effort=fast", "-v");
    assertTrue(
        outcome.messages().matches("(?s).*pass 1: \\d+ chunks by " + grouping + ".*"),
        outcome.messages());
    assertVerifies(input, file("out.cnf"));
    // There are 1,200 constraints. At best each has 3n-6 pairs, beside its one long clause.
    int clauses = clauseLines("out.cnf").size();
    assertTrue(clauses < 1.05 * 1200 * (3 * 20 - 6 + 1), clauses + " clauses are left");
  }

  @Test
  void foldsProductsInChunksAndCountsBytes() throws IOException {
    StringBuilder text = new StringBuilder("p cnf 800 400\n");
    for (int clause = 0; clause < 400; clause++) {
      int left = clause / 4 * 8 + clause % 2 * 2 + 1;
      int right = clause / 4 * 8 + (clause & 2) + 5;
      text.append(left + " " + (left + 1) + " " + right + " " + (right + 1) + " 0\n");
    }
    String input = write("in.cnf", text.toString());
    spark(input, "-o", file("out.cnf"), "--chunk-literals", "500", "--report", file("report"));
    assertVerifies(input, file("out.cnf"));
    String json = Files.readString(folder.resolve("report")).replaceAll("\\s", "");
    assertTrue(json.contains("\"products\":400}"), json);
    for (String name : List.of("in.cnf", "out.cnf")) {
      long size = Files.size(folder.resolve(name));
      assertTrue(json.contains("\"bytes\":" + size + ",\"storedBytes\":" + size), json);
    }
  }

  @Test
  void everyOutputPassesTheRuleOfOneMachine() throws IOException {
    String input = write("in.cnf", "p cnf 2 1\n1 2 0\n");
    Files.setPosixFilePermissions(Path.of(input), PosixFilePermissions.fromString("rw-------"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("output"));
    List<String> options = outputOptions();
    write("b.cnf", "p cnf 1 1\n1 0\n");
    assertEquals(0, cnfold("reduce", file("b.cnf"), "-o", file("b.cnf.xz")).code());
    Files.copy(folder.resolve("b.cnf.xz"), folder.resolve("b.json"));
    for (String option : options) {
      assertEquals(2, simplifyTo(input, options, option, "in.cnf").code());
      if (!option.equals("--output")) {
        assertEquals(2, simplifyTo(input, options, option, "link").code());
        for (String victim : List.of("b.cnf", "b.cnf.xz", "b.json")) {
          byte[] before = Files.readAllBytes(folder.resolve(victim));
          assertTrue(simplifyTo(input, options, option, victim).messages().contains("--force"));
          assertArrayEquals(before, Files.readAllBytes(folder.resolve(victim)));
        }
      }
    }
    assertEquals(0, simplifyTo(input, options, "", "").code());
    for (String option : options) {
      assertEquals(
          Files.getPosixFilePermissions(Path.of(input)),
          Files.getPosixFilePermissions(folder.resolve(option.substring(2))));
    }
  }

  /** Those whose value the help calls a file or a folder, but for the one that is read. */
  private static List<String> outputOptions() {
    ByteArrayOutputStream help = new ByteArrayOutputStream();
    new Program(InputStream.nullInputStream(), help, System.err)
        .run(new SparkMain(master -> cluster), "--help");
    List<String> options =
        Pattern.compile("(--[a-z-]+)[= ](OUT|FILE|DIR)")
            .matcher(help.toString(UTF_8))
            .results()
            .map(found -> found.group(1))
            .filter(option -> !option.equals("--keep-from"))
            .distinct()
            .toList();
    assertTrue(options.containsAll(List.of("--output", "--map", "--report")), options::toString);
    return options;
  }

  /** Every output but the one that is aimed has its option's name. */
  private Outcome simplifyTo(String input, List<String> options, String aimed, String name) {
    List<String> words = new ArrayList<>(List.of(input, "--simplify"));
    options.forEach(
        option ->
            words.addAll(List.of(option, file(option.equals(aimed) ? name : option.substring(2)))));
    return spark(words.toArray(String[]::new));
  }

  @Test
  void keepsWithinMaxFresh() throws IOException {
    String input = write("in.cnf", cliques(12, 20, " "));
    splitBytes("8k");
    spark(input, "-o", file("out.cnf"), "--chunk-literals", "1200", "--max-fresh", "25");
    assertVerifies(input, file("out.cnf"));
    int fresh =
        Integer.parseInt(Files.readAllLines(folder.resolve("out.cnf")).get(1).split(" ")[2]) - 240;
    assertTrue(fresh > 12 && fresh <= 25, fresh + " fresh variables");
  }

  @Test
  void readsAndReplacesFilesInHdfsAndReports() throws IOException {
    Configuration settings = new Configuration();
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build()) {
      FileSystem files = hdfs.getFileSystem();
      String input = write("in.cnf", cliques(12, 20, " "));
      splitBytes("8k");
      for (String name : List.of("/in.cnf", "/out.cnf.gz")) {
        files.copyFromLocalFile(
            new org.apache.hadoop.fs.Path(input), new org.apache.hadoop.fs.Path(name));
      }
      // Others may read it, but its group may not.
      files.setPermission(new org.apache.hadoop.fs.Path("/in.cnf"), new FsPermission("604"));
      String root = hdfs.getURI().toString();
      Outcome outcome =
          spark(root + "/in.cnf", "-o", root + "/out.cnf.gz", "--report", file("report"));
      assertEquals(0, outcome.code(), outcome.messages());
      try (InputStream in = files.open(new org.apache.hadoop.fs.Path("/out.cnf.gz"))) {
        Files.copy(in, folder.resolve("out.gz"));
      }
      assertVerifies(input, file("out.gz"));
      assertEquals(2, files.listStatus(new org.apache.hadoop.fs.Path("/")).length);
      assertEquals(
          new FsPermission("600"),
          files.getFileStatus(new org.apache.hadoop.fs.Path("/out.cnf.gz")).getPermission());
      // Each clique goes from 190 pairs to 54.
      assertTrue(
          Files.readString(folder.resolve("report"))
              .contains("\"literals\": " + 2 * (12 * 54 + 11)));
    }
  }

  /** Refuses to rename onto a file, as S3A does. */
  public static final class ObjectStore extends RawLocalFileSystem {
    public ObjectStore() {}

    @Override
    public URI getUri() {
      return URI.create("objects:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      if (to.getName().startsWith("refused")) {
        throw new IOException("Access denied");
      }
      if (exists(to)) {
        throw new FileAlreadyExistsException(to.toString());
      }
      return super.rename(from, to);
    }

    // The local file system would look the permissions up under a "file" URI.
    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      FileStatus local = super.getFileStatus(path);
      return new FileStatus(
          local.getLen(),
          local.isDirectory(),
          1,
          local.getBlockSize(),
          local.getModificationTime(),
          local.getPath());
    }
  }

  @Test
  void replacesAFileWhereARenameOntoOneThrows() throws IOException {
    cluster.spark().hadoopConfiguration().set("fs.objects.impl", ObjectStore.class.getName());
    String input = write("in.cnf", cliques(2, 8, " "));
    Outcome outcome = spark(input, "-o", "objects://" + write("out.cnf", "earlier"));
    assertEquals(0, outcome.code(), outcome.messages());
    assertVerifies(input, file("out.cnf"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesTheReportBackIfTheOutputCannotTakeItsName(boolean hadReport) throws IOException {
    cluster.spark().hadoopConfiguration().set("fs.objects.impl", ObjectStore.class.getName());
    String input = write("in.cnf", cliques(2, 8, " "));
    String report = hadReport ? write("report", "earlier") : file("report");
    Outcome outcome = spark(input, "-o", "objects://" + file("refused.cnf"), "--report", report);
    assertEquals(4, outcome.code(), outcome.messages());
    assertEquals(hadReport, Files.exists(Path.of(report)));
    assertTrue(!hadReport || Files.readString(Path.of(report)).equals("earlier"));
    assertVerifies(input, outcome.messages().replaceAll("(?s).*kept as objects:(.*)\\.\n", "$1"));
  }

  @Test
  void keepsTheResultIfTheReportCannotTakeItsName() throws IOException {
    cluster.spark().hadoopConfiguration().set("fs.objects.impl", ObjectStore.class.getName());
    String input = write("in.cnf", cliques(2, 8, " "));
    Outcome outcome = spark(input, "-o", file("out"), "--report", "objects://" + file("refused"));
    assertEquals(4, outcome.code(), outcome.messages());
    assertVerifies(input, outcome.messages().replaceAll("(?s).*kept as file:(.*)\\.\n", "$1"));
  }

  @Test
  void mergesAFoldThatEveryChunkMakes() throws IOException {
    StringBuilder text = new StringBuilder("p cnf 404 400\n");
    for (int variable = 5; variable <= 404; variable++) {
      text.append("1 2 3 4 ").append(variable).append(" 0\n");
    }
    String input = write("in.cnf", text.toString());
    spark(input, "-o", file("out.cnf"), "--chunk-literals", "500", "--effort", "fast");
    assertVerifies(input, file("out.cnf"));
    assertEquals(1, clauseLines("out.cnf").stream().filter(c -> c.contains("1 2 3 4")).count());
  }

  @Test
  void joinsClausesAcrossSplitsAndKeepsCommentsInOrder() throws IOException {
    StringBuilder text = new StringBuilder(cliques(2, 12, "\r\n").replace(" 133\n", " 135\n"));
    for (int variable = 1; variable <= 24; variable++) {
      text.append(variable).append("\nc ").append(variable).append(" x".repeat(90)).append('\n');
    }
    String input = write("in.cnf", text.append("0 1 -1 0").toString());
    Outcome outcome = spark(input, "-o", file("out.cnf"), "-v");
    assertTrue(outcome.messages().contains("side by side"), outcome.messages());
    cnfold("reduce", input, "-o", file("one.cnf"));
    assertEquals(
        Files.readString(Path.of(file("one.cnf"))), Files.readString(Path.of(file("out.cnf"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "xz", "lzma", "zst", "lz4", "cfz"})
  void writesAndReadsEachCompression(String suffix) throws IOException {
    String input = write("in.cnf", cliques(2, 8, " "));
    spark(input, "-o", file("once." + suffix), "--level", "7");
    spark(file("once." + suffix), "-o", file("twice.cnf"));
    assertVerifies(input, file("once." + suffix));
    assertVerifies(input, file("twice.cnf"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "p cnf 0 0\n",
        "p cnf 2 2\n0\n1 2 0\n",
        "p cnf 2 3\n1 2 0\n",
        "p cnf 2 1\n1 2",
        "p cnf 1 1\n1 2 0\n",
        "1 -2 0\n",
        "p cnf 2 2\n1 2 0\n~1 oops 0\n",
        "p cnf 2 2\n1 2 0\n~p cnf 3 3\n1 0\n",
        "p cnf 2 2\n1 2 0\n%\n~1 0\n",
        "p cnf 2 2\n1 2 0\n~x1 2 0\n",
        "p cnf 2 1\n~c t mc\n1 2 0\n",
        "p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n",
        "p wcnf 2 2 9\n9 1 2 0\n3 -1 0\n",
        "h 1 2 0\n~3 -1 0\n"
      })
  void answersAsOneMachineDoes(String text) throws IOException {
    assertSameAnswer(write("in.cnf", text.replace("~", "\n".repeat(1500))));
  }

  @Test
  void readsWideTextAndReportsAMissingFile() throws IOException {
    assertSameAnswer(file("in.cnf"));
    assertSameAnswer(
        Files.writeString(folder.resolve("in.cnf"), cliques(1, 9, " "), UTF_16).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--memory", "--threads", "--tmp-dir", "--proof", "--proof-format"})
  void refusesAnOptionByName(String option) {
    Outcome outcome = spark("in", "-o", "out", option, "1");
    assertEquals(2, outcome.code());
    assertTrue(outcome.messages().startsWith("cnfold: " + option + " does not apply"));
  }

  private void assertSameAnswer(String input) throws IOException {
    Outcome expected = cnfold("reduce", input, "-o", file("one.cnf"), "-q");
    assertEquals(expected, spark(input, "-o", file("out.cnf"), "-q"));
    if (expected.code() == 0) {
      assertEquals(-1, Files.mismatch(folder.resolve("one.cnf"), folder.resolve("out.cnf")));
    } else {
      assertTrue(List.of("in.cnf").containsAll(listing()), listing().toString());
    }
  }

  /** Pairwise at-most-one constraints, each tied to the next, and scrambled. */
  private static String cliques(int count, int size, String blank) {
    String[] parts = new Tiler(Families.atMostOne(size), count, 7).text().split("\n", 2);
    return parts[0] + "\n" + parts[1].replace(" ", blank);
  }

  private static void assertVerifies(String original, String reduced) {
    Outcome outcome = cnfold("verify", original, reduced);
    assertEquals(0, outcome.code(), outcome.messages());
  }

  @ParameterizedTest
  @CsvSource({"local, 1", "local[3], 3", "'local[5, 2]', 5"})
  void aLocalMasterGivesTheCores(String master, int cores) {
    assertEquals(cores, Cluster.localCores(master));
  }
}
