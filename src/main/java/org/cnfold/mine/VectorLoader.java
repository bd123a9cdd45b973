package org.cnfold.mine;

/** Loads the vector kernel, which nothing else may name: its module may be absent. */
final class VectorLoader {
  private static final String MODULE = "jdk.incubator.vector";

  private VectorLoader() {}

  /**
   * Returns the kernel.
   *
   * @throws UnsupportedOperationException with the reason, if it cannot run here
   */
  static BitsetKernel load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Unlike --add-modules, this prints no warning and leaves the start-up cache usable.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return new VectorKernel();
    } catch (ReflectiveOperationException | LinkageError missing) {
      throw new UnsupportedOperationException("the JVM needs --add-modules " + MODULE, missing);
    }
  }
}
