package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.internal.BoundTerms;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * The bounds Gx ≤ h of an LQG problem. Its matrix is never changed.
 *
 * @param rows G
 * @param model whose stages hold h
 */
public record LinearBounds(List<String> names, DMatrixRMaj rows, BoundTerms terms, LqgModel model)
    implements StateBounds {
  /** The same bounds in a model that was made from this one's. */
  public LinearBounds in(LqgModel other) {
    return new LinearBounds(names, rows, terms, other);
  }

  @Override
  public void excess(int t, double[] state, double[] excess) {
    DMatrixRMaj limits = model.stage(t).bounds();
    for (int k = 0; k < rows.numRows; k++) {
      excess[k] = Matrices.rowTimes(rows, k, state) - limits.data[k];
    }
  }

  @Override
  public void jacobian(int t, double[] state, DMatrixRMaj jacobian) {
    jacobian.setTo(rows);
  }

  @Override
  public double risk() {
    return terms.risk();
  }

  @Override
  public OptionalDouble price(int t) {
    return terms.price().isEmpty()
        ? terms.price()
        : OptionalDouble.of(model.weight(t) * terms.price().getAsDouble());
  }
}
