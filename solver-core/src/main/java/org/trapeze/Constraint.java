package org.trapeze;

import org.jspecify.annotations.Nullable;

/**
 * A row of a model. It is valid in the builder that made it, in every model built there and in
 * their changed copies, wherever its name is present; any other model refuses it.
 */
public final class Constraint {
  final Key key;

  Constraint(Key key) {
    this.key = key;
  }

  /** Returns the name of the row. */
  public String name() {
    return key.name;
  }

  /** Returns whether the other stands for the same row of the same model. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constraint that && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return key.name;
  }
}
