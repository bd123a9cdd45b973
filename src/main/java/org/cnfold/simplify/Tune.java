package org.cnfold.simplify;

final class Tune {
  static int of(String name, int usual) {
    String text = System.getenv(name);
    return text == null ? usual : Integer.parseInt(text);
  }

  static final boolean STRENGTHEN = of("T_STR", 0) > 0;
  static final boolean BUMP = of("T_BUMP", 1) > 0;
  static final int ENV = of("T_ENV", 1000);
  static final int OFF = of("T_OFF", 0);
  static final int WORK = of("T_WORK", 100);
  static final int A = of("T_A", 0);
  static final int B = of("T_B", 0);

  private Tune() {}
}
