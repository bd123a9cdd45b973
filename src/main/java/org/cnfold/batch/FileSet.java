package org.cnfold.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cnfold.io.DecodedText;
import org.cnfold.io.Input;
import org.cnfold.io.compress.Compression;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** Turns the names of files and folders into files, each once and in a fixed order. */
final class FileSet {
  private static final List<String> SUFFIXES =
      List.of(".cnf", ".wcnf", ".xcnf", ".dimacs", ".qdimacs");

  /** How far into a file of another name its header is looked for. */
  private static final int PEEK = 1 << 20;

  private final FileCommand command;
  private final @Nullable Path outDir;
  private final @Nullable Path table;
  private final @Nullable Ledger ledger;
  private final MemoryBudget budget;
  private final Map<Path, Member> members = new LinkedHashMap<>();
  private final List<Path> skipped = new ArrayList<>();

  FileSet(
      FileCommand command,
      @Nullable Path outDir,
      @Nullable Path table,
      @Nullable Ledger ledger,
      MemoryBudget budget) {
    this.ledger = ledger;
    this.command = command;
    this.outDir = outDir == null ? null : RealPaths.of(outDir);
    this.table = table == null ? null : RealPaths.of(table);
    this.budget = budget;
  }

  List<Member> list(List<Path> names) {
    int folders = 0;
    for (Path name : names) {
      folders += Files.isDirectory(name) ? 1 : 0;
    }
    for (Path name : names) {
      if (Files.isDirectory(name)) {
        // Several folders keep their own names, as under cp.
        walk(name, folders > 1 ? 1 : 0, List.of());
      } else {
        add(new Member(name, 1, null));
      }
    }
    return List.copyOf(members.values());
  }

  /** The files in folders that seem to be no formulas. */
  List<Path> skipped() {
    return skipped;
  }

  private void add(Member member) {
    members.putIfAbsent(RealPaths.ofEntry(member.input()), member);
  }

  private void walk(Path folder, int depth, List<Path> above) {
    Path place = RealPaths.of(folder);
    if (above.contains(place)) {
      return;
    }
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (IOException unreadable) {
      add(new Member(folder, Math.max(1, depth), unreadable));
    } catch (DirectoryIteratorException unreadable) {
      add(new Member(folder, Math.max(1, depth), unreadable.getCause()));
    }
    Collections.sort(entries);

    List<Path> path = new ArrayList<>(above);
    path.add(place);
    for (Path entry : entries) {
      if (nameOf(entry).startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        walk(entry, depth + 1, path);
      } else if (!isResult(entry)) {
        take(entry, depth + 1);
      }
    }
  }

  /** Whether an earlier run wrote it among the inputs. */
  private boolean isResult(Path file) {
    return (ledger != null && ledger.wrote(file))
        || (table != null && RealPaths.of(file).equals(table) && ResultTable.isOne(file));
  }

  private boolean isWanted(Path file) {
    if (command != FileCommand.PACK) {
      return hasSuffix(nameOf(file)) || hasHeader(file);
    }
    // In the folder of outputs, a packed file would be its own.
    return outDir == null
        || Compression.of(nameOf(file)) != Compression.CFZ
        || !RealPaths.ofEntry(file).startsWith(outDir);
  }

  private void take(Path file, int depth) {
    // A pipe would block the run, but a broken link must be told.
    boolean isFile = Files.isRegularFile(file) || !Files.exists(file);
    if (isFile && isWanted(file)) {
      add(new Member(file, depth, null));
    } else {
      skipped.add(file);
    }
  }

  private static boolean hasSuffix(String name) {
    String inner = OutputNames.withoutCompression(name).toLowerCase(Locale.ROOT);
    return SUFFIXES.contains(inner.substring(Math.max(0, inner.lastIndexOf('.'))));
  }

  private boolean hasHeader(Path file) {
    try (DecodedText text = DecodedText.open(Input.of(file), budget, 1)) {
      byte[] start = new byte[PEEK];
      int length = 0;
      for (int read = 0;
          read >= 0 && length < PEEK;
          read = text.read(start, length, PEEK - length)) {
        length += read;
      }
      String first =
          new String(start, 0, length, StandardCharsets.ISO_8859_1)
              .toLowerCase(Locale.ROOT)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.startsWith("c"))
              .findFirst()
              .orElse("");
      return first.matches("p\\s+w?cnf\\s.*|h\\s+-?\\d.*");
    } catch (IOException noText) {
      return false;
    }
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
