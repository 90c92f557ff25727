package org.trapeze.cli;

/**
 * Loads {@code jdk.incubator.vector} after start-up, the way the JDK loads its own agents' modules.
 * Asking for it with {@code --add-modules} would print a warning on every run, and would stop the
 * JVM from using its archived module graph. If this fails, the scalar kernels run.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Loads the module, unless the property {@code trapeze.vector} is false. */
  static void load() {
    if (System.getProperty("trapeze.vector", "").equals("false")
        || ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException unavailable) {
      // The scalar kernels give the same answers, and --version says which are in use.
    }
  }

  static boolean isLoaded() {
    try {
      Class.forName(NAME + ".Vector", false, VectorModule.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
