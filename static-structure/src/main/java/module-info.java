/** Sparse matrices, orderings and the static structure of the factor of AA'. */
module org.trapeze.structure {
  requires static org.jspecify;

  exports org.trapeze.structure;

  uses org.trapeze.structure.Ordering;
}
