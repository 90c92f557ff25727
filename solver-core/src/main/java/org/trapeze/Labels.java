package org.trapeze;

import java.util.Locale;

/** The spelling of enum constants outside Java. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
