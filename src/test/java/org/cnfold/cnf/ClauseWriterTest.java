package org.cnfold.cnf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClauseWriterTest {
  /** The empty clauses alone fill the buffer. */
  @ParameterizedTest
  @ValueSource(strings = {"", "h "})
  void batchesAndSingleClausesGiveTheSameLines(String opening) throws IOException {
    List<List<Integer>> clauses = Rows.random(1, 3000);
    clauses.addAll(1500, Collections.nCopies(40_000, List.of()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ClauseWriter writer = new ClauseWriter(out, opening);

    writer.acceptAll(Stores.chunk(clauses));
    Rows.write(clauses, writer);
    writer.acceptAll(Stores.chunk(clauses));
    writer.flush();

    String lines = clauses.stream().map(clause -> opening + Cnf.line(clause)).collect(joining());
    assertEquals(lines.repeat(3), out.toString(US_ASCII));
  }
}
