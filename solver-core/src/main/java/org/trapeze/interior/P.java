package org.trapeze.interior;

final class P {
  static double d(String n, double v) {
    String s = System.getProperty(n);
    return s == null ? v : Double.parseDouble(s);
  }

  static final boolean V = Boolean.getBoolean("v");
}
