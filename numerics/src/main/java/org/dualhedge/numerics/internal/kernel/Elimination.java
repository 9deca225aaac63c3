package org.dualhedge.numerics.internal.kernel;

/**
 * Solves HX = F for a symmetric H, of which it reads the upper triangle. With H = LDL′, it
 * eliminates without pivoting to Y = L⁻¹F.
 */
public final class Elimination {
  private final Program program;
  private final Formula h;
  private final Formula upper;
  private final Formula y;

  /** −1/D, so that every update is a multiply-add. */
  private final Value[] negatedInverses;

  /** Records the elimination. */
  public Elimination(Formula h, Formula f) {
    program = h.program;
    this.h = h;
    upper = h.like(h::at);
    y = f.like(f::at);
    negatedInverses = new Value[h.rows];
    for (int p = 0; p < h.rows; p++) {
      negatedInverses[p] = program.divide(Program.MINUS_ONE, upper.at(p, p));
      for (int i = p + 1; i < h.rows; i++) {
        Value factor = negatedFactor(p, i);
        upper.addRow(i, factor, p);
        y.addRow(i, factor, p);
      }
    }
  }

  private Value negatedFactor(int pivot, int row) {
    return program.multiply(upper.at(pivot, row), negatedInverses[pivot]);
  }

  /** A column that is positive if every pivot exceeds the given share of its diagonal entry. */
  public Formula margins(double share) {
    Value negatedShare = Program.number(-share);
    return new Formula(
        program,
        h.rows,
        1,
        (p, unused) -> program.add(upper.at(p, p), program.multiply(negatedShare, h.at(p, p))));
  }

  /** X = H⁻¹F. */
  public Formula solution() {
    Formula x =
        y.like(
            (p, j) ->
                program.multiply(
                    y.at(p, j), program.multiply(Program.MINUS_ONE, negatedInverses[p])));
    for (int p = h.rows - 1; p >= 0; p--) {
      for (int i = p + 1; i < h.rows; i++) {
        x.addRow(p, negatedFactor(p, i), i);
      }
    }
    return x;
  }

  /** M − F′X, as M − Y′D⁻¹Y, which does not wait for X. */
  public Formula subtractFormFrom(Formula m) {
    return m.plusProduct(
        y.transpose(), y.like((p, j) -> program.multiply(y.at(p, j), negatedInverses[p])));
  }
}
