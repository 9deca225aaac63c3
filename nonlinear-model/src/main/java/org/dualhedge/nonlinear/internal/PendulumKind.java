package org.dualhedge.nonlinear.internal;

import java.util.List;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.dualhedge.numerics.internal.Spectrum;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;

/** Reads {@code kind: pendulum}. */
public final class PendulumKind implements ProblemKind {
  private static final List<String> SCENARIO_KEYS =
      List.of("name", "prior", "motor", "mass", "length", "friction");

  private static final double GRAVITY = 9.81;

  @Override
  public String name() {
    return "pendulum";
  }

  @Override
  public String description() {
    return "An inverted pendulum whose motor strength or load is unknown";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "horizon",
        "sampleTime",
        "x0",
        "Q",
        "R",
        "terminalQ",
        "noise",
        "controlMin",
        "controlMax",
        "gravity",
        "motor",
        "mass",
        "length",
        "friction",
        "scenarios");
  }

  @Override
  public Problem read(String name, Fields fields) {
    double interval = positive("sampleTime", fields.number("sampleTime"));
    DMatrixRMaj q = weight(fields, "Q", 2);
    DMatrixRMaj terminalQ = fields.has("terminalQ") ? weight(fields, "terminalQ", 2) : q;
    NonlinearProblem.Builder builder =
        NonlinearProblem.builder()
            .name(name)
            .horizon(fields.horizon())
            .initialState(fields.vector("x0", 2))
            .noise(Noise.additive(fields.matrix("noise", 2, 2)))
            .stageCost(new PendulumCost(q, weight(fields, "R", 1).get(0)))
            .terminalCost(new PendulumCost(terminalQ, 0));
    if (fields.has("controlMin")) {
      builder.controlMin(fields.limits("controlMin", 1, Double.NEGATIVE_INFINITY));
    }
    if (fields.has("controlMax")) {
      builder.controlMax(fields.limits("controlMax", 1, Double.POSITIVE_INFINITY));
    }
    double gravity = fields.number("gravity", GRAVITY);
    Parts shared = new Parts(1, 1, 1, 0).with("", fields);
    List<Fields> entries = fields.list("scenarios", SCENARIO_KEYS);
    List<Scenario> scenarios = fields.scenarios("scenarios");
    for (int i = 0; i < entries.size(); i++) {
      String key = "scenarios[" + (i + 1) + "]";
      Pendulum pendulum = shared.with(key + ".", entries.get(i)).assemble(key, interval, gravity);
      builder.scenario(scenarios.get(i).name(), scenarios.get(i).prior(), pendulum);
    }
    return builder.build();
  }

  /** The figures that a scenario may have its own of. */
  private record Parts(double motor, double mass, double length, double friction) {
    Parts with(String prefix, Fields fields) {
      double ownFriction = fields.number("friction", friction);
      if (ownFriction < 0) {
        throw new InvalidInputException(
            prefix + "friction", "expected 0 or more, found " + Numbers.show(ownFriction));
      }
      return new Parts(
          fields.number("motor", motor),
          positive(prefix + "mass", fields.number("mass", mass)),
          positive(prefix + "length", fields.number("length", length)),
          ownFriction);
    }

    Pendulum assemble(String key, double interval, double gravity) {
      double inertia = mass * length * length;
      if (!Double.isFinite(interval * (gravity / length + motor / inertia + friction / inertia))) {
        throw new InvalidInputException(key, "expected figures that give a finite acceleration");
      }
      return new Pendulum(interval, gravity / length, motor / inertia, friction / inertia);
    }
  }

  private static DMatrixRMaj weight(Fields fields, String key, int size) {
    return MatrixChecks.semidefinite(
        key,
        new DMatrixRMaj(fields.matrix(key, size, size)),
        Spectrum::semidefinite,
        SymmetricEigen::least);
  }

  private static double positive(String key, double value) {
    if (value <= 0) {
      throw new InvalidInputException(
          key, "expected a number above 0, found " + Numbers.show(value));
    }
    return value;
  }
}
