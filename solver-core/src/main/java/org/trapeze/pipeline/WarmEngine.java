package org.trapeze.pipeline;

import org.jspecify.annotations.Nullable;
import org.trapeze.BasisStatus;
import org.trapeze.FactorKind;
import org.trapeze.Method;
import org.trapeze.activeset.ActiveSet;
import org.trapeze.activeset.DualMethod;
import org.trapeze.activeset.PrimalMethod;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;
import org.trapeze.core.Report;
import org.trapeze.core.Stopped;
import org.trapeze.core.Verifier;

/**
 * Solves one matrix again and again under other costs and bounds, keeping the structure, the factor
 * and the pricing weights in between. With no basis yet, or for a method that cannot use one, a
 * solve starts from scratch, and so does one whose warm answer fails its check.
 */
public final class WarmEngine {
  private final BoundedForm first;
  private @Nullable Prepared prepared;
  private @Nullable ActiveSet engine;

  /** The basis to start from when there is no engine. */
  private BasisStatus[] basis = Outcome.NO_BASIS;

  /** Takes the form whose matrix, and whose scaling, every solve will share. */
  public WarmEngine(BoundedForm form) {
    first = form;
  }

  /** Makes the next solve start from the status of every variable; it need not be a basis. */
  public void startFrom(BasisStatus[] statuses) {
    basis = statuses.clone();
    engine = null;
  }

  /** Solves a form with this engine's matrix. */
  public Report solve(BoundedForm sameMatrix, Monitor monitor) {
    BoundedForm form =
        monitor.options.feasibilityOnly() ? sameMatrix.withoutObjective() : sameMatrix;
    Method named = monitor.options.method();
    boolean activeSet = named == Method.AUTO || named == Method.DUAL || named == Method.PRIMAL;
    if (activeSet && basis.length > 0 && form.quadratic == null && !form.hasCrossedBounds()) {
      Report report = warm(form, monitor);
      if (!Pipeline.failed(report)) {
        return remember(report);
      }
      monitor.note("the start from a basis failed; solving from scratch");
    }
    Report report = remember(Pipeline.solve(form, monitor));
    engine = null;
    return report;
  }

  private Report remember(Report report) {
    if (report.outcome.basis.length == first.variables) {
      basis = report.outcome.basis;
    }
    return report;
  }

  private Report warm(BoundedForm form, Monitor monitor) {
    Method method = monitor.options.method() == Method.PRIMAL ? Method.PRIMAL : Method.DUAL;
    // A solve that is stopped may leave the factor half rebuilt, so it is put back only at the end.
    ActiveSet current = engine;
    engine = null;
    try {
      if (prepared == null) {
        prepared = new Prepared(new Chain(first), true, monitor);
      }
      AnalysedForm analysed = prepared.analysed.with(prepared.translate(form));
      if (current == null) {
        current = new ActiveSet(analysed, FactorKind.PADDED, monitor);
        current.startFrom(analysed.toPivots(basis));
      }
      current.retarget(analysed.form, monitor);
      if (monitor.options.method() == Method.AUTO && current.isPrimalFeasible()) {
        method = Method.PRIMAL;
      }
      Outcome outcome =
          method == Method.PRIMAL ? PrimalMethod.resume(current) : DualMethod.resume(current);
      engine = current;
      return Verifier.check(form, method, prepared.restore(outcome));
    } catch (Stopped stopped) {
      return Verifier.check(form, method, Outcome.unproved(stopped.status()));
    }
  }
}
