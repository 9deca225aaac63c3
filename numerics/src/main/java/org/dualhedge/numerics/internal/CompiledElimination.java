package org.dualhedge.numerics.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dualhedge.numerics.internal.kernel.Elimination;
import org.dualhedge.numerics.internal.kernel.Kernel;
import org.dualhedge.numerics.internal.kernel.Program;
import org.dualhedge.numerics.internal.kernel.Slot;
import org.ejml.data.DMatrixRMaj;

/** Solves HX = F in straight-line code, where H is small and far from singular. Holds workspace. */
final class CompiledElimination {
  /** The most multiplications at which compiled code is worth its compilation. */
  private static final int LARGEST = 300;

  /** H scaled to a unit diagonal has at least this determinant, so its rank is beyond doubt. */
  private static final double LEAST_DETERMINANT = 1e-8;

  private record Shape(int order, int columns) {}

  private record Code(Program program, Kernel kernel) {}

  private static final Map<Shape, Code> COMPILED = new ConcurrentHashMap<>();

  private final Kernel kernel;
  private final double[] own;

  CompiledElimination(int order, int columns) {
    Code code = COMPILED.computeIfAbsent(new Shape(order, columns), CompiledElimination::compile);
    kernel = code.kernel;
    own = code.program.newWorkspace();
  }

  static boolean suits(int order, int columns) {
    return (long) order * order * (order + columns) <= LARGEST;
  }

  private static Code compile(Shape shape) {
    Program program = new Program();
    Elimination elimination =
        new Elimination(
            program.read(Slot.FIRST, 0, shape.order, shape.order),
            program.read(Slot.SECOND, 0, shape.order, shape.columns));
    double share = Math.pow(LEAST_DETERMINANT, 1.0 / shape.order);
    return new Code(
        program,
        program
            .kernel()
            .requirePositive(elimination.margins(share))
            .write(Slot.THIRD, 0, elimination.solution())
            .compile());
  }

  /** Gives false, and leaves X undefined, unless H is clearly positive definite. */
  boolean solve(DMatrixRMaj h, DMatrixRMaj f, DMatrixRMaj x) {
    return kernel.run(own, h.data, f.data, x.data, 0);
  }
}
