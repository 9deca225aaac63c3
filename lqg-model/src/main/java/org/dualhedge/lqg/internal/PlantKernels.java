package org.dualhedge.lqg.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.kernel.Formula;
import org.dualhedge.numerics.internal.kernel.Kernel;
import org.dualhedge.numerics.internal.kernel.KernelBuilder;
import org.dualhedge.numerics.internal.kernel.Program;
import org.dualhedge.numerics.internal.kernel.Slot;
import org.ejml.data.DMatrixRMaj;

/**
 * The two steps of {@link LqgPlant} that visit every scenario, compiled for one problem. A few
 * scenarios go into one run of a kernel; with more, each run takes one, from its row of a table.
 */
final class PlantKernels {
  /** The most entries of A, B and noise that one run of a kernel should read. */
  private static final int LARGEST = 1000;

  /** The most entries of the table, which each plant copies. */
  private static final int LARGEST_TABLE = 500_000;

  /** The entries of A, B, the offset and the whitener, in a row for each run. */
  final double[][] table;

  /**
   * Takes the state and the control, and writes the weighted predictions; one at a time, it adds.
   */
  final Kernel nominalStep;

  /** Takes the state, the control and an observation; writes a squared distance per scenario. */
  final Kernel explain;

  /** Each scenario's {@link Gaussian#logJacobian}. */
  final double[] logJacobians;

  private final Program program = new Program();

  /** The weights or distances of a run's scenarios come first in its row. */
  PlantKernels(List<AffineStep> plants, List<Gaussian> noises) {
    logJacobians = noises.stream().mapToDouble(Gaussian::logJacobian).toArray();
    int n = plants.get(0).b().numRows;
    int together = (long) plants.size() * entries(plants) <= LARGEST ? plants.size() : 1;
    program.reserve(together);
    Formula x = program.read(Slot.FIRST, 0, n, 1);
    Formula u = program.read(Slot.SECOND, 0, plants.get(0).b().numCols, 1);
    Formula third = program.read(Slot.THIRD, 0, n, 1);
    Formula nominal = together == plants.size() ? program.constant(new DMatrixRMaj(n, 1)) : third;
    KernelBuilder distances = program.kernel();
    Map<Integer, List<DMatrixRMaj>> tabled = new HashMap<>();
    for (int i = 0; i < together; i++) {
      List<AffineStep> alike = together == 1 ? plants : List.of(plants.get(i));
      Formula mean =
          part(alike, AffineStep::a, tabled)
              .times(x)
              .plus(part(alike, AffineStep::offset, tabled))
              .plus(part(alike, AffineStep::b, tabled).times(u));
      nominal = nominal.plus(mean.scale(program.read(Slot.OWN, i, 1, 1)));
      List<Gaussian> laws = together == 1 ? noises : List.of(noises.get(i));
      Formula noise = part(laws, Gaussian::whitener, tabled).times(third.minus(mean));
      distances.write(Slot.OWN, i, noise.transpose().times(noise));
    }
    nominalStep = program.kernel().write(Slot.THIRD, 0, nominal).compile();
    explain = distances.compile();
    table =
        Stream.generate(program::newWorkspace)
            .limit(plants.size() / together)
            .toArray(double[][]::new);
    tabled.forEach(
        (start, matrices) -> {
          for (int run = 0; run < table.length; run++) {
            DMatrixRMaj matrix = matrices.get(run);
            System.arraycopy(matrix.data, 0, table[run], start, matrix.getNumElements());
          }
        });
  }

  /** One matrix of whichever plant a run is for; what differs between them goes in the table. */
  private <T> Formula part(
      List<T> plants, Function<T, DMatrixRMaj> part, Map<Integer, List<DMatrixRMaj>> tabled) {
    List<DMatrixRMaj> matrices = plants.stream().map(part).toList();
    if (matrices.size() == 1) {
      return program.constant(matrices.get(0));
    }
    int start = program.reserve(matrices.get(0).getNumElements());
    tabled.put(start, matrices);
    return program.oneOf(matrices, start);
  }

  static boolean suits(List<AffineStep> plants, List<Gaussian> noises) {
    return entries(plants) <= LARGEST
        && (long) plants.size() * entries(plants) <= LARGEST_TABLE
        && noises.stream().noneMatch(Gaussian::isSingular);
  }

  private static int entries(List<AffineStep> plants) {
    DMatrixRMaj b = plants.get(0).b();
    return b.numRows * (2 * b.numRows + b.numCols);
  }
}
