package org.trapeze;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model that is changed and solved again and again, each solve starting where the last one ended.
 * It is a {@link ModelBuilder}, and every change that a builder allows may be made between solves.
 *
 * <pre>{@code
 * WarmSolver solver = new WarmSolver(model);
 * for (double demand : scenarios) {
 *   solver.setRowBounds(market, demand, demand);
 *   System.out.println(solver.solve().objective());
 * }
 * }</pre>
 *
 * <p>After a change of costs, bounds or sides, a solve goes on with the same structure and factor.
 * After a change of the matrix it analyses again and keeps the basis, in which new rows are basic
 * and new columns nonbasic. A quadratic program is solved afresh each time. Every answer is checked
 * like that of {@link Solver}, and is not affected by later changes. A solver is for one thread at
 * a time, and shares no mutable state with any other.
 */
public final class WarmSolver extends ModelBuilder {
  private Options options;
  private @Nullable Model basisModel;
  private @Nullable Basis basis;

  /** Starts from a copy of a model, with the default options. */
  public WarmSolver(Model model) {
    this(model, Options.defaults());
  }

  /** Starts from a copy of a model. Limits apply to each solve on its own. */
  public WarmSolver(Model model, Options options) {
    super(model);
    this.options = Objects.requireNonNull(options, "options");
  }

  /** Sets the options of later solves. */
  public void setOptions(Options options) {
    this.options = Objects.requireNonNull(options, "options");
  }

  /** Makes the next solve start from a basis of the model as it now stands. */
  public void startFrom(Basis start) {
    basisModel = build();
    basis = start;
  }

  /** Solves the model as it now stands. */
  public Solution solve() {
    Model model = build();
    Solution solution =
        basis == null || basisModel == null || model.quadratic().isPresent()
            ? Solver.solve(model, options)
            : Solver.solve(
                model,
                new Basis(
                    carried(
                        basisModel.columnAxis(),
                        basis.columns(),
                        model.columnAxis(),
                        BasisStatus.LOWER),
                    carried(
                        basisModel.rowAxis(), basis.rows(), model.rowAxis(), BasisStatus.BASIC)),
                options);
    solution.basis().ifPresent(this::startFrom);
    return solution;
  }

  private static List<BasisStatus> carried(
      Axis from, List<BasisStatus> old, Axis to, BasisStatus fresh) {
    List<BasisStatus> statuses = new ArrayList<>();
    for (int index = 0; index < to.size(); index++) {
      int before = from.find(to.name(index));
      statuses.add(before == Names.ABSENT ? fresh : old.get(before));
    }
    return statuses;
  }
}
