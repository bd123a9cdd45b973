package org.cnfold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cnfold.testing.FaultyFileSystem;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that once lost a file, or opened it to others. OutputRuleIT tries every option. */
class LostFilesTest {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final String ONE = Shapes.atMostOne(5).text();
  private static final String OTHER = Shapes.atMostOne(6).text();

  @TempDir private Path folder;

  private Path at(String name) {
    return folder.resolve(name);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(at(name).getParent());
    return Files.writeString(at(name), text);
  }

  private Run into(String command, String in, String out, Object... options) {
    return Run.of(command, at(in), "--out-dir", at(out), List.of(options));
  }

  private String unpacked(String name) {
    return Run.of("unpack", at(name)).ok();
  }

  @Test
  void anInputKeepsItsNameWhenItsRivalIsDeleted() throws IOException {
    write("s/a.cnf", OTHER);
    Shell.run(folder, "gzip s/a.cnf").ok();
    write("s/a.cnf", ONE);
    into("pack", "s", "out").ok();
    Files.delete(at("s/a.cnf"));
    into("pack", "s", "out", "--level=1").ok();
    assertEquals(ONE, unpacked("out/a.cnf.cfz"));
    assertEquals(OTHER, unpacked("out/a-gz.cnf.cfz"));

    Files.delete(at("out/.cnfold-done"));
    into("pack", "s", "out").failed(2, "--force");
    assertEquals(ONE, unpacked("out/a.cnf.cfz"));
  }

  @Test
  void anInputKeepsItsNameWhenARivalComes() throws IOException {
    write("s/a.cnf", OTHER);
    Shell.run(folder, "gzip s/a.cnf").ok();
    into("pack", "s", "out").ok();
    write("s/a.cnf", ONE);
    into("pack", "s", "out").ok();
    assertEquals(OTHER, unpacked("out/a.cnf.cfz"));
    assertEquals(ONE, unpacked("out/a-plain.cnf.cfz"));
  }

  @ParameterizedTest
  @CsvSource({"pack, f.cnf.cfz", "reduce, f.cnf"})
  void anotherInputsResultStopsTheWholeSet(String command, String name) throws IOException {
    write("x/f.cnf", ONE);
    write("y/f.cnf", OTHER);
    write("y/a.cnf", OTHER);
    into(command, "x", "out").ok();
    into(command, "y", "out").failed(2, "--force");
    assertEquals(Set.of(name, ".cnfold-done"), Folders.names(at("out")));
    Run.of("verify", at("x/f.cnf"), at("out/" + name)).ok();

    into(command, "y", "out", "--force").ok();
    Run.of("verify", at("y/f.cnf"), at("out/" + name)).ok();
  }

  @ParameterizedTest
  @CsvSource({"pack, f.cnf.cfz", "reduce, f.cnf"})
  void aResultIsKnownAfterAMoveOrACutButAFileInItsPlaceIsNot(String command, String name)
      throws IOException {
    write("x/f.cnf", ONE);
    into(command, "x", "out").ok();
    Path result = at("out/" + name);
    byte[] whole = Files.readAllBytes(result);
    Files.move(at("x"), at("moved"));
    into(command, "moved", "out").ok();
    Files.write(result, Arrays.copyOf(whole, whole.length - 3));
    into(command, "moved", "out").ok();
    assertArrayEquals(whole, Files.readAllBytes(result));
    Files.writeString(result, "notes");
    into(command, "moved", "out").failed(2, "--force");
    assertEquals("notes", Files.readString(result));
  }

  @ParameterizedTest
  @ValueSource(strings = {"600", "640", "444", "755"})
  void packAndUnpackCarryTheModeAndTheTime(String mode) throws IOException {
    write("s/f.cnf", ONE);
    Shell.run(folder, "chmod " + mode + " s/f.cnf && touch -d @1000000000 s/f.cnf").ok();
    Run.of("pack", at("s/f.cnf"), "-o", at("alone")).ok();
    into("pack", "s", "out").ok();
    Run.of("unpack", at("alone"), "-o", at("back")).ok();
    assertEquals(
        (mode + " 1000000000\n").repeat(3),
        Shell.run(folder, "stat -c '%a %Y' alone out/* back").ok());
  }

  @Test
  void aPrivateFolderGivesAPrivateOne() throws IOException {
    write("s/open/closed/f.cnf", ONE);
    Shell.run(folder, "chmod 750 s && chmod 700 s/open/closed").ok();
    into("pack", "s", "out").ok();
    assertEquals(
        "",
        Shell.run(
                folder,
                "find out -maxdepth 0 -perm /005; find out/open/closed -maxdepth 0 -perm /055")
            .ok());
  }

  @Test
  void aResultIsStillItsInputsAfterAChangeOfMode() throws IOException {
    write("s/f.cnf", ONE);
    into("reduce", "s", "out").ok();
    Shell.run(folder, "chmod 600 out/f.cnf").ok();
    Path changed = write("s/f.cnf", OTHER);
    into("reduce", "s", "out").ok();
    Run.of("verify", changed, at("out/f.cnf")).ok();
  }

  @Test
  void packTellsOfAPipeEvenIfQuietAndOfASecondName() throws IOException {
    write("s/real/f.cnf", ONE);
    Shell.run(folder, "mkfifo s/pipe && ln -s real s/latest").ok();
    into("pack", "s", "out", "-q").said("left out 1 file", "s/pipe").ok();
    into("pack", "s", "out").said("under another name only", "latest/f.cnf").ok();
    assertEquals(ONE, unpacked("out/real/f.cnf.cfz"));
  }

  @Test
  void packTakesHiddenFilesAndCountsWhatItLeaves() throws IOException {
    for (String name : List.of(".a.cnf", ".d/b", ".gitignore", ".git/HEAD", ".git/refs/main")) {
      write("s/" + name, ONE);
    }
    into("pack", "s", "out").said("left out 2 files of version control", "3 files done").ok();
    for (String name : List.of(".a.cnf", ".d/b", ".gitignore")) {
      assertEquals(ONE, unpacked("out/" + name + ".cfz"));
    }
    assertFalse(Files.exists(at("out/.git")));
  }

  @Test
  void whatDoesNotUnpackToTheInputNeverGetsItsName() throws IOException {
    Path earlier = write("out.cfz", "earlier");
    Path target = new FaultyFileSystem(1, -1).garbling().wrap(earlier);
    Exception failure =
        assertThrows(
            IOException.class,
            () ->
                Cnfold.pack(
                    Source.of(FAULTS.resolve("php7.cnf")), Target.of(target), Options.defaults()));
    assertTrue(failure.getMessage().contains("does not unpack to the input"), failure::toString);
    assertEquals(Set.of("out.cfz"), Folders.names(folder));
    assertEquals("earlier", Files.readString(earlier));
  }

  @Test
  void theApiKeepsTheSameRule() throws IOException {
    Source source = Source.of(write("in.cnf", ONE));
    Target victim = Target.of(write("b.cnf", OTHER));
    Target out = Target.of(at("out"));
    Options usual = Options.defaults();
    List<Executable> calls =
        List.of(
            () -> Cnfold.simplify(source, out, victim, usual),
            () -> Cnfold.simplify(source, out, out, usual),
            () -> Cnfold.solve(source, victim, usual),
            () ->
                Cnfold.reduce(
                    source, out, Options.builder().proof(victim, ProofFormat.TEXT).build()),
            () -> Cnfold.pack(source, Target.of(at("in.cnf")), usual));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call));
    assertEquals(OTHER, Files.readString(at("b.cnf")));
    assertEquals(Set.of("in.cnf", "b.cnf"), Folders.names(folder));

    Cnfold.simplify(source, out, victim, Options.builder().force(true).build());
    assertTrue(Files.readString(at("b.cnf"), ISO_8859_1).startsWith("cnfold map"));
  }
}
