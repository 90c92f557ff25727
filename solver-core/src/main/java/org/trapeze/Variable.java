package org.trapeze;

import org.jspecify.annotations.Nullable;

/**
 * A column of a model, and the simplest expression. It is valid in the builder that made it, in
 * every model built there and in their changed copies, wherever its name is present; any other
 * model refuses it.
 */
public final class Variable extends Expression {
  final Key key;

  Variable(Key key) {
    super(key);
    this.key = key;
  }

  /** Returns the name of the column. */
  public String name() {
    return key.name;
  }

  /** Returns whether the other stands for the same column of the same model. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && key.equals(that.key);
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
