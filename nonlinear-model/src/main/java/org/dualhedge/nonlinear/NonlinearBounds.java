package org.dualhedge.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.internal.BoundTerms;
import org.dualhedge.numerics.internal.Differences;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Bounds on functions of the plant's own states. It keeps no workspace, as threads share it. */
final class NonlinearBounds implements StateBounds {
  /** min ≤ quantity ≤ max, as it was given. */
  record Range(String name, Constraint quantity, double min, double max) {}

  /** One of the states, whose derivative needs no differences. */
  private record Entry(int index) implements Constraint {
    @Override
    public double at(int t, double[] state) {
      return state[index];
    }
  }

  /** sign · (quantity − limit) ≤ 0. */
  private record Side(String name, Constraint quantity, int sign, double limit) {}

  private final int states;
  private final List<Side> sides = new ArrayList<>();
  private final BoundTerms terms;

  /** Checks the bounds on the states with these names. A null risk or price was left out. */
  NonlinearBounds(
      List<String> names,
      double[] min,
      double[] max,
      List<Range> constraints,
      @Nullable Double risk,
      @Nullable Double price) {
    states = names.size();
    for (int i = 0; i < states; i++) {
      add("stateMin", "stateMax", new Range(names.get(i), new Entry(i), min[i], max[i]));
    }
    for (int k = 0; k < constraints.size(); k++) {
      String path = "constraints[" + (k + 1) + "]";
      int before = sides.size();
      add(path + ".min", path + ".max", constraints.get(k));
      if (sides.size() == before) {
        throw new InvalidInputException(path, "bounds nothing; expected a min or a max");
      }
    }
    terms = BoundTerms.of(risk, price, !sides.isEmpty());
  }

  private void add(String minKey, String maxKey, Range range) {
    add(minKey, new Side(range.name + " min", range.quantity, -1, range.min));
    add(maxKey, new Side(range.name + " max", range.quantity, 1, range.max));
    if (range.min > range.max) {
      throw new InvalidInputException(
          maxKey, "no state keeps '%1$s min' and '%1$s max' together".formatted(range.name));
    }
  }

  private void add(String key, Side side) {
    if (!(side.sign * side.limit > Double.NEGATIVE_INFINITY)) {
      throw new InvalidInputException(key, "expected a number or no bound, found " + side.limit);
    }
    if (Double.isInfinite(side.limit)) {
      return;
    }
    if (names().contains(side.name)) {
      throw new InvalidInputException(
          key, "expected a name of its own for each bound, found '" + side.name + "' twice");
    }
    sides.add(side);
  }

  boolean isEmpty() {
    return sides.isEmpty();
  }

  @Override
  public List<String> names() {
    return sides.stream().map(Side::name).toList();
  }

  @Override
  public void excess(int t, double[] state, double[] excess) {
    double[] own = state.length == states ? state : Arrays.copyOf(state, states);
    for (int k = 0; k < sides.size(); k++) {
      Side side = sides.get(k);
      excess[k] = side.sign * (side.quantity.at(t, own) - side.limit);
    }
  }

  @Override
  public void jacobian(int t, double[] state, DMatrixRMaj jacobian) {
    jacobian.zero();
    for (int k = 0; k < sides.size(); k++) {
      Side side = sides.get(k);
      if (side.quantity instanceof Entry entry) {
        jacobian.set(k, entry.index, side.sign);
      } else {
        DMatrixRMaj row = new DMatrixRMaj(1, states);
        new Differences(states, 1)
            .jacobian((x, value) -> value[0] = side.sign * side.quantity.at(t, x), state, row);
        CommonOps_DDRM.insert(row, jacobian, k, 0);
      }
    }
  }

  @Override
  public double risk() {
    return terms.risk();
  }

  @Override
  public OptionalDouble price(int t) {
    return terms.price();
  }
}
