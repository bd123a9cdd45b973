package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;

/** What the first release offered and wrote. These fixtures must never be made again. */
class CompatibilityTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @Test
  void everyMemberOfItsApiIsStillThere() throws IOException, ClassNotFoundException {
    for (String line : Files.readAllLines(STORED.resolve("api.txt"))) {
      Class<?> type = Class.forName(line.substring(0, line.indexOf(' ')));
      Stream<Object> members =
          Stream.<Object[]>of(type.getMethods(), type.getConstructors(), type.getFields())
              .flatMap(Stream::of);
      assertTrue(members.anyMatch(member -> line.endsWith(" " + member)), line);
    }
  }

  @Test
  void everyOptionOfItsCommandsIsStillThere() throws IOException {
    for (String line : Files.readAllLines(STORED.resolve("options.txt"))) {
      String[] words = line.split(" ");
      String help = Run.of(words[0], "--help").ok();
      Stream.of(words).skip(1).forEach(option -> assertTrue(help.contains(option), option));
    }
  }

  @Test
  void aStoredFileGetsItsCountersLinesBackBelowTheHeader() throws IOException {
    Path stored = STORED.resolve("weighted.cnf");
    String lines = "c t wmc\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n";
    Cnf original = Shapes.atMostOne(40);
    String expanded = Run.of("expand", stored, "--strict").ok();
    assertTrue(expanded.startsWith(original.header() + "\n" + lines), expanded);
    assertEquals(original.clean(), Cnf.parse(expanded).clean());
    Run.piping(original.header() + "\n" + lines + original.body(""), "verify", "-", stored).ok();
  }

  @Test
  void aReportHasEveryFieldOfAStoredOneInItsPlace() throws IOException {
    String stored = Files.readString(STORED.resolve("report.json"));
    String now =
        Run.piping(
                Shapes.atMostOne(40).text(),
                "reduce",
                "--memory=256m",
                "-o",
                "/dev/null",
                "--report",
                "-")
            .ok();
    for (String line : stored.lines().toList()) {
      // Sizes are the same; other figures may differ, and an object may gain fields.
      String shape = Pattern.quote(line.replaceAll("},?$", ""));
      boolean fixed = line.matches(" *\"(format|before|after)\".*");
      String pattern = fixed ? shape : shape.replaceAll("\\d[\\d.]*", "\\\\E[\\\\d.]+\\\\Q");
      assertTrue(Pattern.compile(pattern).matcher(now).find(), line);
    }
  }
}
