package org.trapeze.cli;

import java.util.Objects;
import org.trapeze.harness.Formats;

/** What is running, and on what. */
final class Version {
  private Version() {}

  static String product() {
    String version = Version.class.getPackage().getImplementationVersion();
    return "Trapeze " + Objects.requireNonNullElse(version, "(unpackaged)");
  }

  static String runtime() {
    Runtime runtime = Runtime.getRuntime();
    return "Java "
        + System.getProperty("java.version")
        + " on "
        + System.getProperty("os.arch")
        + ", "
        + Formats.count(runtime.availableProcessors(), "processor")
        + ", heap limit "
        + Formats.bytes((double) runtime.maxMemory());
  }
}
