package org.cnfold;

import java.io.IOException;

/** The input is missing, damaged or not a formula. The message names the place and the cause. */
public final class InvalidInputException extends IOException {
  private static final long serialVersionUID = 1;

  InvalidInputException(IOException cause) {
    super(cause.getMessage(), cause);
  }
}
