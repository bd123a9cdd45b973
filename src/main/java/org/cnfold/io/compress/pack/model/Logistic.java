package org.cnfold.io.compress.pack.model;

/** The logistic function and its inverse, built from integers so that every machine agrees. */
final class Logistic {
  /** Logits are in 256ths, and stay within this. */
  private static final int LIMIT = 2815;

  /** The factor e^(-1/256), in 2^31sts. */
  private static final long DECAY = 2_139_111_403L;

  private static final char[] SQUASH = new char[2 * LIMIT + 1];
  private static final short[] STRETCH = new short[4096];

  static {
    long power = 1L << 31;
    for (int logit = 0; logit <= LIMIT; logit++) {
      int probability = (int) ((1L << 47) / ((1L << 31) + power));
      SQUASH[LIMIT + logit] = (char) probability;
      SQUASH[LIMIT - logit] = (char) (65_536 - probability);
      power = (power * DECAY) >>> 31;
    }
    int logit = 0;
    for (int i = 2048; i < 4096; i++) {
      while (SQUASH[LIMIT + logit] < 16 * i + 8) {
        logit++;
      }
      STRETCH[i] = (short) logit;
      STRETCH[4095 - i] = (short) -logit;
    }
  }

  private Logistic() {}

  /** The probability of a logit, from 1 to 65,535. */
  static int squash(int logit) {
    return SQUASH[LIMIT + Math.max(-LIMIT, Math.min(LIMIT, logit))];
  }

  /** The logit of a probability in 4,096ths. */
  static int stretch(int probability) {
    return STRETCH[probability];
  }
}
