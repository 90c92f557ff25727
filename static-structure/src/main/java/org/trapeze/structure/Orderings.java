package org.trapeze.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The orderings at hand. */
public final class Orderings {
  private Orderings() {}

  /**
   * Returns {@code auto}, the ordering that is used when none is named: approximate minimum fill,
   * or a dissection where the factor is costly enough to try one and it needs fewer flops.
   */
  public static Ordering automatic() {
    return BuiltIn.AUTOMATIC;
  }

  /** Returns {@code amd}, approximate minimum degree. */
  public static Ordering minimumDegree() {
    return BuiltIn.MINIMUM_DEGREE;
  }

  /** Returns {@code dissection}, multilevel nested dissection. */
  public static Ordering nestedDissection() {
    return BuiltIn.DISSECTION;
  }

  /**
   * Returns {@code saunpm}, under which the columns of A can be sorted into lower block triangular
   * form. It pays no heed to fill.
   */
  public static Ordering blockTriangular() {
    return BuiltIn.BLOCK_TRIANGULAR;
  }

  /** Returns {@code natural}, which keeps the rows as they are. */
  public static Ordering natural() {
    return BuiltIn.NATURAL;
  }

  /**
   * Returns the built-in orderings, then those that {@link ServiceLoader} finds and that are {@link
   * Ordering#isAvailable() available}.
   */
  public static List<Ordering> available() {
    List<Ordering> orderings = new ArrayList<>(BuiltIn.ALL);
    for (Ordering provided : ServiceLoader.load(Ordering.class)) {
      if (provided.isAvailable()) {
        orderings.add(provided);
      }
    }
    return List.copyOf(orderings);
  }

  /**
   * Returns the first of {@link #available()} with a name, in any letter case.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Ordering named(String name) {
    Objects.requireNonNull(name, "name");
    for (Ordering ordering : BuiltIn.ALL) {
      if (ordering.name().equalsIgnoreCase(name)) {
        return ordering;
      }
    }
    List<Ordering> orderings = available();
    for (Ordering ordering : orderings) {
      if (ordering.name().equalsIgnoreCase(name)) {
        return ordering;
      }
    }
    throw new IllegalArgumentException(
        "no ordering named '"
            + name
            + "' is available; choose from "
            + orderings.stream().map(Ordering::name).collect(Collectors.joining(", ")));
  }
}
