package org.trapeze;

import java.util.Locale;

/** The spelling of enum constants and numbers outside Java. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns digits that read back as the same number, without a needless ".0". */
  static String of(double number) {
    String digits = Double.toString(number + 0.0);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }
}
