/** Batch runs, reference tables and reports. Not public API. */
@SuppressWarnings("module") // Its users are compiled after it.
module org.trapeze.harness {
  requires transitive org.trapeze;
  requires java.desktop;
  requires org.apache.commons.compress;
  requires org.tukaani.xz;
  requires static org.jspecify;

  exports org.trapeze.harness to
      org.trapeze.cli,
      org.trapeze.benchmarks;
}
