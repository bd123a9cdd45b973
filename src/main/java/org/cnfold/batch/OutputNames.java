package org.cnfold.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cnfold.io.compress.Compression;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Messages;

/**
 * Gives each file of a set an output of its own. That has the input's place within the folder that
 * was named, and its name with another compression. Where two would meet, both keep more of their
 * paths.
 */
final class OutputNames {
  private final Compression compression;
  private final boolean raw;
  private final boolean ignoresCase;

  private final class Name {
    final Path input;
    final Path whole;
    final String name;
    int depth;
    boolean tagged;

    Name(Member member) {
      input = member.input();
      whole = input.toAbsolutePath().normalize();
      String escaped = RealPaths.escaped(whole);
      name = escaped.substring(escaped.lastIndexOf('/') + 1);
      depth = Math.min(member.depth(), whole.getNameCount());
    }

    Path output() {
      Path kept = whole.subpath(whole.getNameCount() - depth, whole.getNameCount());

      String stem = raw ? name : withoutCompression(name);
      if (tagged) {
        // The formula's suffix stays last, since solvers go by it: a.cnf.xz becomes a-xz.cnf.
        int dot = stem.lastIndexOf('.') > 0 ? stem.lastIndexOf('.') : stem.length();
        stem =
            stem.substring(0, dot)
                + name.substring(stem.length()).replace('.', '-')
                + stem.substring(dot);
      }
      return kept.resolveSibling(RealPaths.unescaped(stem + compression.suffix()));
    }

    /** False if nothing more of its path could set it apart from the rival. */
    boolean lengthen(Name rival) {
      if (!tagged && !whole.endsWith(rival.whole.getFileName())) {
        tagged = true;
        return true;
      }
      boolean grows =
          depth < whole.getNameCount()
              && !Objects.equals(whole.getParent(), rival.whole.getParent());
      depth += grows ? 1 : 0;
      return grows;
    }
  }

  /** {@code ignoresCase} is true of a folder in which a and A are one file. */
  OutputNames(Compression compression, boolean raw, boolean ignoresCase) {
    this.compression = compression;
    this.raw = raw;
    this.ignoresCase = ignoresCase;
  }

  static String withoutCompression(String name) {
    int stem = name.length() - Compression.of(name).suffix().length();
    return stem == 0 || stem == name.length() ? name : withoutCompression(name.substring(0, stem));
  }

  /** In the members' order, and relative to the folder of outputs. */
  List<Path> of(List<Member> members) {
    List<Name> names = new ArrayList<>();
    for (Member member : members) {
      names.add(new Name(member));
    }
    for (boolean met = true; met; ) {
      met = false;
      for (List<Name> rivals : byOutput(names)) {
        met |= rivals.size() > 1;
        setApart(rivals);
      }
    }
    List<Path> outputs = new ArrayList<>();
    for (Name name : names) {
      outputs.add(name.output());
    }
    return outputs;
  }

  private Collection<List<Name>> byOutput(List<Name> names) {
    Map<Object, List<Name>> groups = new LinkedHashMap<>();
    for (Name name : names) {
      Object key = ignoresCase ? name.output().toString().toLowerCase(Locale.ROOT) : name.output();
      groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(name);
    }
    return groups.values();
  }

  private static void setApart(List<Name> rivals) {
    boolean changed = rivals.size() == 1;
    for (int i = 0; rivals.size() > 1 && i < rivals.size(); i++) {
      changed |= rivals.get(i).lengthen(rivals.get((i + 1) % rivals.size()));
    }
    if (!changed) {
      throw clash(rivals.get(0).input, rivals.get(1).input);
    }
  }

  static BadOptionException clash(Path one, Path other) {
    return new BadOptionException(
        Messages.printable(one + " and " + other)
            + " would be written to one place. Rename one, or give each its own --out-dir.");
  }
}
