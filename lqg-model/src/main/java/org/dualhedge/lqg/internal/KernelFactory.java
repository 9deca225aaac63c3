package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Plant;
import org.dualhedge.api.internal.ForwardPass;
import org.dualhedge.numerics.internal.Gaussian;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the readable plant and recursion and the compiled ones. Kernels are compiled on
 * first use, and serve every model whose stages are among the given ones. Threads share it.
 */
final class KernelFactory {
  private final Timeline<Stage> stages;
  private final int[] candidates;
  private final boolean affine;
  private final double discount;
  private @Nullable RiccatiKernels riccatiKernels;
  private @Nullable PlantKernels plantKernels;
  private boolean plantChosen;
  private @Nullable KernelFactory forAnyParameters;

  KernelFactory(Timeline<Stage> stages, int[] candidates, boolean affine, double discount) {
    this.stages = stages;
    this.candidates = candidates;
    this.affine = affine;
    this.discount = discount;
  }

  /**
   * The factory for all the plants that other values of the parameters give. Each is used too
   * briefly to compile it alone.
   */
  synchronized KernelFactory forAnyParameters() {
    if (forAnyParameters == null) {
      forAnyParameters =
          new KernelFactory(stages.map(Stage::withUnknownEntries), candidates, affine, discount);
      forAnyParameters.plantChosen = true;
    }
    return forAnyParameters;
  }

  /** Compiled if it is small and only its costs change with time. */
  synchronized Plant newPlant(LqgModel model) {
    if (!plantChosen) {
      Stage first = stages.at(0);
      List<AffineStep> plants = ofCandidates(first.dynamics());
      List<Gaussian> noises = ofCandidates(first.noises().laws());
      if (stages.values().stream().allMatch(first::movesAs) && PlantKernels.suits(plants, noises)) {
        plantKernels = new PlantKernels(plants, noises);
      }
      plantChosen = true;
    }
    return plantKernels == null ? new LqgPlant(model) : new CompiledPlant(model, plantKernels);
  }

  private <T> List<T> ofCandidates(List<T> ofScenarios) {
    return Arrays.stream(candidates).mapToObj(ofScenarios::get).toList();
  }

  /** Compiled if it is small. */
  Recursion newRecursion(LqgModel model, int scenario) {
    Regulators regulators = model.regulators(scenario);
    return model.gainColumns() + model.controlSize() > RiccatiKernels.LARGEST
        ? new MatrixRecursion(regulators, model.horizon())
        : new CompiledRecursion(
            riccatiKernels(model), regulators, model.horizon(), model.isConstant());
  }

  /** Tuned for the smallest problems; the engine has the readable one. */
  static Optional<ForwardPass> forwardPass(LqgModel model) {
    return ScalarForwardPass.of(model);
  }

  /** Coupled recursions keep every state, since none of them can start again on its own. */
  private synchronized RiccatiKernels riccatiKernels(LqgModel model) {
    if (riccatiKernels == null) {
      riccatiKernels = new RiccatiKernels(sharedEntries(), model.chain() == null);
    }
    return riccatiKernels;
  }

  /** What the regulators of all stages and scenarios have in common. */
  private Regulator sharedEntries() {
    Stage before = null;
    Regulator shared = regulator(stages.at(0), 0);
    for (Stage stage : stages.values()) {
      int unseen = before != null && stage.movesAs(before) ? 1 : candidates.length;
      for (int scenario = 0; scenario < unseen; scenario++) {
        shared = shared.sharedWith(regulator(stage, scenario));
      }
      before = stage;
    }
    return shared;
  }

  private Regulator regulator(Stage stage, int scenario) {
    return Regulator.of(stage.dynamics().get(scenario), stage.costs(), affine, discount);
  }
}
