package org.cnfold.explain;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cnfold.base.IntList;
import org.cnfold.base.Messages;
import org.cnfold.cnf.dimacs.BitsLine;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.NameLine;
import org.cnfold.cnf.dimacs.NamingComments;

/** Picks the names of some variables out of a file's comments, as they go by. */
public final class VariableNames implements NamingComments.Reader {
  private static final int LONGEST_NAME = 120;
  private static final int MOST_WANTED = 1 << 13;

  /** Outside a table of names, one that reads like "c 20 pigeons" is taken for prose. */
  private static final Pattern PROSE = Pattern.compile("\\p{Ll}{3,}s\\b.*|\\p{Ll}+,? .*");

  private final Set<Integer> wanted = new HashSet<>();
  private final Map<Integer, String> names = new TreeMap<>();

  private final Map<Integer, NameLine> features = new HashMap<>();

  private VariableNames() {}

  /** The names of the variables that the examples show, by number. The best come first in line. */
  public static Map<Integer, String> of(List<Structure> structures, Envelope envelope)
      throws IOException {
    VariableNames reader = new VariableNames();
    for (Structure structure : structures) {
      reader.want(structure.first());
      reader.want(structure.others());
    }
    if (!reader.wanted.isEmpty()) {
      envelope.readNames(reader);
    }
    boolean isTable = envelope.namesFeatures();
    reader.features.forEach(
        (variable, line) -> {
          if (isTable || !(line.isNumbers() || PROSE.matcher(line.name()).matches())) {
            reader.name(variable, line.name());
          }
        });
    return reader.names;
  }

  private void want(LiteralRuns literals) {
    for (LiteralRuns.Run run : literals.runs()) {
      if (wanted.size() < MOST_WANTED) {
        wanted.add(Math.abs(run.from()));
        wanted.add(Math.abs(run.to()));
      }
    }
  }

  @Override
  public void read(NameLine named, ByteArrayOutputStream line) {
    if (!named.isFeature()) {
      name(named.variable(), named.name());
    } else if (wanted.contains(named.variable())) {
      // A clause that was commented out may stand above the table.
      features.merge(named.variable(), named, (one, other) -> one.isClause() ? other : one);
    }
  }

  @Override
  public void read(BitsLine named, ByteArrayOutputStream line) {
    IntList bits = named.bits();
    for (int bit = 0; bit < bits.size(); bit++) {
      int literal = bits.get(bit);
      if (wanted.contains(Math.abs(literal))) {
        String index = bits.size() == 1 ? "" : "[" + bit + "]";
        name(Math.abs(literal), (literal < 0 ? "-" : "") + named.name() + index);
      }
    }
  }

  private void name(int variable, String name) {
    if (wanted.contains(variable)) {
      names.putIfAbsent(variable, Messages.abridge(name, LONGEST_NAME));
    }
  }
}
