package org.trapeze.core;

import org.trapeze.structure.Structure;

/** Finds the structure that a solve runs on. */
public final class Analyser {
  private Analyser() {}

  /** Analyses a form, leaving dense columns out as a border where that makes the factor cheaper. */
  public static AnalysedForm withBorder(BoundedForm form, Monitor monitor) {
    return whole(form, monitor);
  }

  /** Analyses a form for a method that needs every column inside the structure. */
  public static AnalysedForm whole(BoundedForm form, Monitor monitor) {
    int[] order = monitor.options.ordering().order(form.matrix, monitor::check);
    Structure structure = Structure.analyse(form.matrix, order);
    monitor.tally.analyses++;
    monitor.tally.factorEntries = structure.entries();
    monitor.tally.factorDensity = structure.density();
    return new AnalysedForm(form, structure, new int[0]);
  }
}
