package org.trapeze.qr.internal;

import java.util.Optional;

/** Loads kernels written on {@code jdk.incubator.vector} when the JVM was started with it. */
final class VectorSupport {
  private VectorSupport() {}

  /**
   * Returns a new instance of the named class of this package, or the scalar kernels if the module
   * is absent, its API has changed, or the class refuses this processor.
   */
  static <T> T load(String simpleName, Class<T> type, T scalar) {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      return scalar;
    }
    try {
      VectorSupport.class.getModule().addReads(vectors.get());
      return Class.forName(VectorSupport.class.getPackageName() + "." + simpleName)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unusable) {
      return scalar;
    }
  }
}
