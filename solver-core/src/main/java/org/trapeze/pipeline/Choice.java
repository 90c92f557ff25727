package org.trapeze.pipeline;

import org.trapeze.Direction;
import org.trapeze.FactorKind;
import org.trapeze.Method;
import org.trapeze.Options;
import org.trapeze.PhaseOne;
import org.trapeze.core.AnalysedForm;

/** What {@link Method#AUTO} means for a given form. */
final class Choice {
  private Choice() {}

  /** Returns the method to try first. An option that only some methods have selects among them. */
  static Method first(AnalysedForm analysed, Options options) {
    if (options.phaseOne() != PhaseOne.AUTO) {
      return Method.PRIMAL;
    }
    if (options.factor() != FactorKind.PADDED || options.direction() != Direction.SINGLE) {
      return Method.DUAL;
    }
    if (!options.crossover()) {
      return Method.INTERIOR;
    }
    return analysed.form.rows < 100 ? Method.DUAL : Method.INTERIOR;
  }

  /** Returns whether the options neither name a method nor set one that only some methods have. */
  static boolean isFree(Options options) {
    return options.method() == Method.AUTO
        && options.phaseOne() == PhaseOne.AUTO
        && options.factor() == FactorKind.PADDED
        && options.direction() == Direction.SINGLE;
  }

  /** Returns the method to fall back on. */
  static Method after(Method failed) {
    return failed == Method.INTERIOR ? Method.DUAL : Method.INTERIOR;
  }
}
