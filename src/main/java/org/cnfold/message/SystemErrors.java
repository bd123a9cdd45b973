package org.cnfold.message;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts the system's errors into plain words. */
public final class SystemErrors {
  private SystemErrors() {}

  /** The cause alone, with no path and no class name. */
  public static String reason(IOException error) {
    if (error instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (error instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String reason =
        error instanceof FileSystemException other ? other.getReason() : error.getMessage();
    return reason == null ? "Input/output error" : reason;
  }
}
