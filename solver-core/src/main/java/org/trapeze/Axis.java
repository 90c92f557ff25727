package org.trapeze;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The columns or the rows of a model: their names, bounds and costs, and every check on those. A
 * refused change changes nothing. A {@link Model} holds a copy that is never changed again.
 */
final class Axis {
  /** From this size on a bound is infinite, as in model files and for {@code Double.MAX_VALUE}. */
  private static final double INFINITE_BOUND = 1e30;

  private final String kind;
  private final Object family;
  private Names names;

  /** Whether a copy holds {@link #names} too, so that they must be copied before a change. */
  private boolean namesShared;

  private double[] lower;
  private double[] upper;
  private double[] cost;

  private Axis(String kind, Object family, Names names, double defaultLower) {
    this.kind = kind;
    this.family = family;
    this.names = names;
    lower = new double[names.size()];
    upper = new double[names.size()];
    cost = new double[names.size()];
    Arrays.fill(lower, defaultLower);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  private Axis(Axis source) {
    kind = source.kind;
    family = source.family;
    names = source.names;
    namesShared = true;
    lower = Arrays.copyOf(source.lower, size());
    upper = Arrays.copyOf(source.upper, size());
    cost = Arrays.copyOf(source.cost, size());
  }

  static Axis columns(int count) {
    return new Axis("column", new Object(), new Names("column", "C", count), 0);
  }

  static Axis rows(int count) {
    return new Axis("row", new Object(), new Names("row", "R", count), Double.NEGATIVE_INFINITY);
  }

  /** Returns a copy. It writes nothing to an axis that is itself an unchanged copy. */
  Axis copy() {
    if (!namesShared) {
      namesShared = true;
    }
    return new Axis(this);
  }

  int size() {
    return names.size();
  }

  String name(int index) {
    return names.get(checked(index));
  }

  double lower(int index) {
    return lower[checked(index)];
  }

  double upper(int index) {
    return upper[checked(index)];
  }

  double cost(int index) {
    return cost[checked(index)];
  }

  void copyBounds(double[] toLower, double[] toUpper, int offset) {
    System.arraycopy(lower, 0, toLower, offset, size());
    System.arraycopy(upper, 0, toUpper, offset, size());
  }

  Key key(int index) {
    return new Key(family, name(index), index);
  }

  String freshName() {
    return names.fresh();
  }

  int checked(int index) {
    if (index < 0 || index >= size()) {
      throw new IndexOutOfBoundsException(
          "there is no " + kind + " " + index + " among " + size() + ", counted from 0");
    }
    return index;
  }

  /** Returns the index of a name, or {@link Names#ABSENT}. */
  int find(String name) {
    return names.indexOf(name);
  }

  int indexOf(String name) {
    int index = find(Objects.requireNonNull(name, "name"));
    if (index == Names.ABSENT) {
      throw new IllegalArgumentException("the model has no " + describe(name));
    }
    return index;
  }

  int indexOf(Key key) {
    if (!key.family.equals(family)) {
      throw new IllegalArgumentException(describe(key.name) + " belongs to another model");
    }
    boolean unmoved = key.hint < size() && names.get(key.hint).equals(key.name);
    int index = unmoved ? key.hint : find(key.name);
    if (index == Names.ABSENT) {
      throw new IllegalArgumentException(
          describe(key.name) + " is not in this model: it was removed, or added later");
    }
    return index;
  }

  int add(String name, double newLower, double newUpper) {
    checkBounds(name, newLower, newUpper);
    if (namesShared) {
      names = names.copy();
      namesShared = false;
    }
    int index = size();
    names.add(name);
    if (index == lower.length) {
      lower = Arrays.copyOf(lower, 2 * index + 8);
      upper = Arrays.copyOf(upper, lower.length);
      cost = Arrays.copyOf(cost, lower.length);
    }
    cost[index] = 0;
    setBounds(index, newLower, newUpper);
    return index;
  }

  /** Removes some entries, and returns the new index of each old one, or {@link Names#ABSENT}. */
  int[] remove(int[] indices) {
    int[] newIndex = new int[size()];
    for (int index : indices) {
      newIndex[checked(index)] = Names.ABSENT;
    }
    Names kept = names.empty();
    for (int index = 0; index < newIndex.length; index++) {
      if (newIndex[index] != Names.ABSENT) {
        int place = kept.size();
        newIndex[index] = place;
        kept.add(names.get(index));
        lower[place] = lower[index];
        upper[place] = upper[index];
        cost[place] = cost[index];
      }
    }
    names = kept;
    namesShared = false;
    return newIndex;
  }

  void setNames(List<String> newNames) {
    checkLength("names", newNames.size());
    Names distinct = names.empty();
    newNames.forEach(distinct::add);
    names = distinct;
    namesShared = false;
  }

  void setBounds(int index, double newLower, double newUpper) {
    if (!areBounds(newLower, newUpper)) {
      checkBounds(name(index), newLower, newUpper);
    }
    lower[checked(index)] = newLower <= -INFINITE_BOUND ? Double.NEGATIVE_INFINITY : newLower;
    upper[index] = newUpper >= INFINITE_BOUND ? Double.POSITIVE_INFINITY : newUpper;
  }

  void setBounds(double[] newLower, double[] newUpper) {
    checkLength("lower bounds", newLower.length);
    checkLength("upper bounds", newUpper.length);
    for (int index = 0; index < size(); index++) {
      if (!areBounds(newLower[index], newUpper[index])) {
        checkBounds(name(index), newLower[index], newUpper[index]);
      }
    }
    for (int index = 0; index < size(); index++) {
      setBounds(index, newLower[index], newUpper[index]);
    }
  }

  void setCost(int index, double newCost) {
    checkCost(index, newCost);
    cost[checked(index)] = newCost;
  }

  void setCosts(double[] newCosts) {
    checkLength("costs", newCosts.length);
    for (int index = 0; index < size(); index++) {
      checkCost(index, newCosts[index]);
    }
    System.arraycopy(newCosts, 0, cost, 0, size());
  }

  private void checkCost(int index, double newCost) {
    if (!Double.isFinite(newCost)) {
      throw new IllegalArgumentException("the cost of " + describe(name(index)) + " is " + newCost);
    }
  }

  /** Crossed bounds are allowed: they make a model infeasible, not wrong. */
  private static boolean areBounds(double newLower, double newUpper) {
    return newLower < Double.POSITIVE_INFINITY && newUpper > Double.NEGATIVE_INFINITY;
  }

  private void checkBounds(String name, double newLower, double newUpper) {
    if (!areBounds(newLower, 0)) {
      throw new IllegalArgumentException(
          "the lower bound of " + describe(name) + " is " + newLower);
    }
    if (!areBounds(0, newUpper)) {
      throw new IllegalArgumentException(
          "the upper bound of " + describe(name) + " is " + newUpper);
    }
  }

  void checkLength(String what, int length) {
    if (length != size()) {
      throw new IllegalArgumentException(
          "there are " + length + " " + what + " for " + size() + " " + kind + "s");
    }
  }

  String describe(String name) {
    return kind + " \"" + name + "\"";
  }
}
