package org.cnfold.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.cnfold.parallel.Futures;
import org.jspecify.annotations.Nullable;

/**
 * Gives a new file the owner and the permissions of the one that it will replace, and never wider.
 *
 * <p>On Linux, the group's bits of a file with an ACL are only a mask. Java cannot see an ACL, so
 * GNU cp copies it, while the run goes on.
 */
final class Access {
  private static final Path CP = Path.of("/bin/cp");

  private static final Map<PosixFilePermission, PosixFilePermission> GROUP_TO_OTHERS =
      Map.of(
          PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ,
          PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE,
          PosixFilePermission.GROUP_EXECUTE, PosixFilePermission.OTHERS_EXECUTE);

  private final PosixFileAttributeView own;
  private final PosixFileAttributes wanted;
  private final CompletableFuture<Boolean> aclCopied;
  private final boolean mayHaveAcl;

  private Access(Path earlier, Path file, PosixFileAttributeView own) throws IOException {
    this.own = own;
    wanted = Files.readAttributes(earlier, PosixFileAttributes.class);
    mayHaveAcl =
        file.getFileSystem().equals(FileSystems.getDefault())
            && "Linux".equals(System.getProperty("os.name"));
    copyOwner();
    aclCopied =
        mayHaveAcl
            ? Futures.start(() -> copyAcl(earlier, file))
            : CompletableFuture.completedFuture(false);
  }

  /** Makes an empty file that only its owner can open, where the file system can say so. */
  static Path createPrivate(Path file) throws IOException {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) == null
        ? Files.createFile(file)
        : Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  /** Null where files have no such attributes. */
  static @Nullable Access startCopying(Path earlier, Path file) throws IOException {
    PosixFileAttributeView own = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return own == null ? null : new Access(earlier, file, own);
  }

  // Some file systems refuse any change, so ask only for what differs.
  private void copyOwner() throws IOException {
    PosixFileAttributes given = own.readAttributes();
    try {
      if (!wanted.group().equals(given.group())) {
        own.setGroup(wanted.group());
      }
      if (!wanted.owner().equals(given.owner())) {
        own.setOwner(wanted.owner());
      }
    } catch (FileSystemException ignored) {
      // Only root may give a file away.
    }
  }

  private static boolean copyAcl(Path earlier, Path file) throws InterruptedException {
    try {
      return new ProcessBuilder(
                  CP.toString(),
                  "--attributes-only",
                  "--preserve=mode",
                  earlier.toString(),
                  file.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noCp) {
      return false;
    }
  }

  /** Waits until no other process works on the file. */
  boolean await() throws IOException {
    return Futures.join(aclCopied);
  }

  void finish() throws IOException {
    boolean exact = await() || !mayHaveAcl;
    PosixFileAttributes given = own.readAttributes();
    Set<PosixFilePermission> permissions = new HashSet<>(wanted.permissions());
    if (!exact || !wanted.group().equals(given.group())) {
      // The bits may have been meant for others than this group.
      permissions.removeIf(
          bit -> !wanted.permissions().contains(GROUP_TO_OTHERS.getOrDefault(bit, bit)));
    }
    if (!permissions.equals(given.permissions())) {
      own.setPermissions(permissions);
    }
  }
}
