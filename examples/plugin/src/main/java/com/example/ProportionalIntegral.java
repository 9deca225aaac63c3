package com.example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;

/** The PI controller u = −kp·x − ki·Σx: each input acts on the state of the same number. */
public final class ProportionalIntegral implements PolicyProvider {
  private static final Option<Double> KP = Option.number("kp", 0.4, "The proportional gain");
  private static final Option<Double> KI = Option.number("ki", 0.1, "The integral gain");

  @Override
  public String name() {
    return "pi";
  }

  @Override
  public String description() {
    return "Proportional and integral feedback that does not wind up";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(KP, KI);
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    int size = setting.problem().stateSize();
    if (setting.problem().controlSize() != size) {
      throw new UnsupportedProblemException("it needs as many inputs as states");
    }
    double kp = options.get(KP);
    double ki = options.get(KI);
    return random -> new Loop(kp, ki, new double[size], new double[size]);
  }

  /** It works in increments from the applied control, so a saturated actuator winds nothing up. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Loop(double kp, double ki, double[] lastState, double[] lastControl)
      implements Controller {
    @Override
    public void decide(int t, double[] state, Belief belief, double[] control) {
      Arrays.setAll(control, i -> lastControl[i] - kp * (state[i] - lastState[i]) - ki * state[i]);
      System.arraycopy(state, 0, lastState, 0, state.length);
    }

    @Override
    public void applied(int t, double[] control) {
      System.arraycopy(control, 0, lastControl, 0, control.length);
    }

    @Override
    public Optional<Memory> memory() {
      return Optional.of(Memory.of(lastState, lastControl));
    }
  }
}
