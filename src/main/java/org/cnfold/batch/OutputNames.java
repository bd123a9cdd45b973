package org.cnfold.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cnfold.io.compress.Compression;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Messages;
import org.jspecify.annotations.Nullable;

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
    int depth;
    boolean tagged;

    Name(Member member) {
      input = member.input();
      whole = input.toAbsolutePath().normalize();
      depth = Math.min(member.depth(), whole.getNameCount());
    }

    Path output() {
      Path kept = whole.subpath(whole.getNameCount() - depth, whole.getNameCount());
      String name = String.valueOf(kept.getFileName());
      String stem = raw ? name : withoutCompression(name);
      if (tagged) {
        // The formula's suffix stays last, since solvers go by it: a.cnf.xz becomes a-xz.cnf.
        int dot = stem.lastIndexOf('.') > 0 ? stem.lastIndexOf('.') : stem.length();
        stem =
            stem.substring(0, dot)
                + name.substring(stem.length()).replace('.', '-')
                + stem.substring(dot);
      }
      return kept.resolveSibling(stem + compression.suffix());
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

  private static BadOptionException clash(Path one, Path other) {
    return new BadOptionException(
        Messages.printable(one + " and " + other)
            + " would both be written to one file. Rename one, or give each its own --out-dir.");
  }

  /** Fails if a result would replace an input or another result, through any links. */
  static void requireApart(List<Member> members, List<Path> outputs, @Nullable Path table) {
    Map<Path, Path> inputs = new HashMap<>();
    for (Member member : members) {
      inputs.put(RealPaths.of(member.input()), member.input());
    }
    Map<Path, Path> taken = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      Path place = RealPaths.of(outputs.get(i));
      requireNoInput(inputs.get(place), "Name another --out-dir.");
      Path rival = taken.put(place, members.get(i).input());
      if (rival != null) {
        throw clash(rival, members.get(i).input());
      }
    }
    if (table != null) {
      requireNoInput(inputs.get(RealPaths.of(table)), "Name another --table.");
      if (taken.containsKey(RealPaths.of(table))) {
        throw new BadOptionException(
            Messages.printable(table.toString()) + " is named for two results. Give each its own.");
      }
    }
  }

  private static void requireNoInput(@Nullable Path input, String advice) {
    if (input != null) {
      throw new BadOptionException(
          Messages.printable(input.toString()) + " is an input, which would be lost. " + advice);
    }
  }
}
