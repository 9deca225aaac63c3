package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.kernel.Elimination;
import org.dualhedge.numerics.internal.kernel.Formula;
import org.dualhedge.numerics.internal.kernel.Kernel;
import org.dualhedge.numerics.internal.kernel.KernelBuilder;
import org.dualhedge.numerics.internal.kernel.Program;
import org.dualhedge.numerics.internal.kernel.Slot;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The equations of {@link Recursion}, compiled for the sizes and shared entries of one problem.
 * What differs between its stages or its scenarios is read from the workspace.
 *
 * <p>States that can never affect a cost have no cost-to-go and no gain, so Γ is kept over the
 * others alone. The hedged kernels fail if the hedge does involve such a state.
 */
final class RiccatiKernels {
  /** The most states and inputs, together, at which compiled code is worth its compilation. */
  static final int LARGEST = 14;

  /**
   * From this many states, a hedged stage takes A′Γ and B′Γ from a loop over Γ's columns, as the
   * unrolled products would not fit the processor's instruction cache.
   */
  private static final int LOOPED = 7;

  /** A matrix of the regulator that is read from the workspace, and where it starts. */
  private record Varying(Function<Regulator, DMatrixRMaj> part, int start) {}

  /** How many times to run {@link #multiplyColumn} before a hedged stage; zero for few states. */
  final int columns;

  /** The order of Γ, which comes first in the workspace. */
  final int states;

  /** Whether Γ leaves some state out. */
  final boolean omitsStates;

  /** Takes the workspace twice, windowed at a column, and writes that column of A′Γ and B′Γ. */
  final Kernel multiplyColumn;

  /** Sets Γ to the terminal weight. */
  final Kernel restart;

  /** Takes K̂ and W, and writes K and Γ. */
  final Kernel hedge;

  /** As {@link #hedge}, but leaves Γ. */
  final Kernel hedgeFirstStage;

  /** Writes H and F. */
  final Kernel expand;

  /** Takes K, and writes Γ. */
  final Kernel follow;

  /** Takes K and H, with r/2 for the penalty, and writes Γ. */
  final Kernel rest;

  /** Where the penalty is in the workspace. */
  final int penaltyAt;

  private final Program program = new Program();
  private final int gammaAt;
  private final List<Varying> varying = new ArrayList<>();

  /** The rows of the identity for the states that are kept. */
  private final Formula keep;

  private final Formula a;
  private final Formula b;
  private final Formula q;
  private final Formula r;
  private final Formula s;

  /** Compiles for the regulators that have the given {@linkplain Regulator#sharedWith entries}. */
  RiccatiKernels(Regulator shared, boolean mayOmitStates) {
    DMatrixRMaj kept =
        mayOmitStates ? shared.statesThatCost() : CommonOps_DDRM.identity(shared.size());
    int n = kept.numRows;
    int m = shared.inputs();
    int z = shared.size();
    columns = n < LOOPED ? 0 : n;
    states = n;
    omitsStates = n < z;
    gammaAt = program.reserve(n * n);
    penaltyAt = program.reserve(1);
    keep = program.constant(kept);
    a = narrow(keep.times(part(shared, Regulator::a)));
    b = keep.times(part(shared, Regulator::b));
    q = narrow(keep.times(part(shared, Regulator::q)));
    r = part(shared, Regulator::r);
    s = narrow(part(shared, Regulator::s));
    restart = writeGamma(program.kernel(), narrow(keep.times(part(shared, Regulator::terminal))));

    Formula gamma = program.read(Slot.OWN, gammaAt, n, n).symmetric();
    Formula bGamma = b.transpose().times(gamma).staged();
    expand =
        program
            .kernel()
            .write(Slot.FIRST, 0, r.plusProduct(bGamma, b).symmetric())
            .write(Slot.SECOND, 0, s.plusProduct(bGamma, a).times(keep))
            .compile();
    follow =
        writeGamma(program.kernel(), followed(gamma, narrow(program.read(Slot.FIRST, 0, m, z))));

    rest = resting(gamma, shared);

    int aGammaAt = program.reserve(n * n);
    int bGammaAt = program.reserve(m * n);
    Formula column = program.read(Slot.FIRST, gammaAt, n, n).firstColumn();
    multiplyColumn =
        program
            .windowedKernel()
            .writeColumn(Slot.THIRD, aGammaAt, a.transpose().times(column), n)
            .writeColumn(Slot.THIRD, bGammaAt, b.transpose().times(column), n)
            .compile();

    KernelBuilder stage = program.windowedKernel();
    Formula hedged =
        columns > 0
            ? hedged(
                stage,
                program.read(Slot.OWN, aGammaAt, n, n),
                program.read(Slot.OWN, bGammaAt, m, n),
                shared)
            : hedged(stage, a.transpose().times(gamma), bGamma, shared);
    hedgeFirstStage = stage.compile();
    hedge = writeGamma(stage, hedged);
  }

  private Formula part(Regulator shared, Function<Regulator, DMatrixRMaj> part) {
    DMatrixRMaj matrix = part.apply(shared);
    if (!MatrixFeatures_DDRM.hasNaN(matrix)) {
      return program.constant(matrix);
    }
    int start = program.reserve(matrix.getNumElements());
    varying.add(new Varying(part, start));
    return program.oneOf(List.of(matrix), start);
  }

  private Formula followed(Formula gamma, Formula gain) {
    Formula closedLoop = a.minus(b.times(gain));
    return q.minus(s.transpose().times(gain))
        .plusProduct(gain.transpose(), r.times(gain).minus(s))
        .plusProduct(closedLoop.transpose().times(gamma).staged(), closedLoop);
  }

  private Kernel resting(Formula gamma, Regulator shape) {
    KernelBuilder kernel = program.kernel();
    Formula gain = argument(kernel, Slot.FIRST, shape);
    Formula h = program.read(Slot.SECOND, 0, shape.inputs(), shape.inputs());
    kernel.requirePositive(
        new Elimination(h.plus(penaltyMatrix(shape)), gain)
            .margins(SemidefiniteSolver.PIVOT_TOLERANCE));
    Formula uncontrolled = q.plusProduct(a.transpose().times(gamma).staged(), a);
    return writeGamma(kernel, uncontrolled.minus(gain.transpose().times(h.times(gain))));
  }

  private Formula penaltyMatrix(Regulator shape) {
    return program
        .constant(CommonOps_DDRM.identity(shape.inputs()))
        .scale(program.read(Slot.OWN, penaltyAt, 1, 1));
  }

  /** Has the kernel check H and write K, and returns the earlier stage's Γ. */
  private Formula hedged(KernelBuilder kernel, Formula aGamma, Formula bGamma, Regulator shape) {
    Formula penalty = program.read(Slot.OWN, penaltyAt, 1, 1);
    Formula kHat = argument(kernel, Slot.FIRST, shape);
    Formula pull = kHat.scale(penalty);
    Formula stageCost = q.plusProduct(kHat.transpose(), pull).staged();
    Formula f = s.plus(pull).plus(argument(kernel, Slot.SECOND, shape)).plusProduct(bGamma, a);
    Formula h = r.plus(penaltyMatrix(shape)).plusProduct(bGamma, b);
    Formula uncontrolled = stageCost.plusProduct(aGamma, a).staged();
    Elimination k = new Elimination(h, f);
    kernel
        .requirePositive(k.margins(SemidefiniteSolver.PIVOT_TOLERANCE))
        .write(Slot.THIRD, 0, k.solution().times(keep));
    return k.subtractFormFrom(uncontrolled);
  }

  /** K̂ or W over the states that are kept; the kernel requires the rest to be zero. */
  private Formula argument(KernelBuilder kernel, Slot slot, Regulator shape) {
    Formula whole = program.read(slot, 0, shape.inputs(), shape.size());
    kernel.requireZero(whole.minus(narrow(whole).times(keep)));
    return narrow(whole);
  }

  /** The columns of the states that are kept. */
  private Formula narrow(Formula matrix) {
    return matrix.times(keep.transpose());
  }

  /** Only a loop over columns reads Γ's lower triangle. */
  private Kernel writeGamma(KernelBuilder kernel, Formula gamma) {
    return (columns > 0
            ? kernel.write(Slot.OWN, gammaAt, gamma.symmetric())
            : kernel.writeUpper(Slot.OWN, gammaAt, gamma))
        .compile();
  }

  double[] newWorkspace() {
    return program.newWorkspace();
  }

  /** Puts into a workspace what is not built into the kernels. */
  void load(Regulator plant, double[] own) {
    for (Varying entries : varying) {
      DMatrixRMaj matrix = entries.part().apply(plant);
      System.arraycopy(matrix.data, 0, own, entries.start(), matrix.getNumElements());
    }
  }
}
