package org.cnfold.io;

import java.io.IOException;

/** The reader of the output has gone, as {@code head} does. It usually needs no message. */
public final class ClosedPipeException extends IOException {
  private static final long serialVersionUID = 1;

  public ClosedPipeException(String message, Throwable cause) {
    super(message, cause);
  }
}
