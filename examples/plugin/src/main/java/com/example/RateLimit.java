package com.example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Controller;
import org.dualhedge.api.ForwardingController;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;

/** Another policy, whose controls may differ from the last applied ones by a given rate at most. */
public final class RateLimit implements PolicyProvider {
  private static final Option<String> POLICY =
      Option.policy("policy", "tl-multi", "The policy to limit");
  private static final Option<Double> RATE =
      Option.number("rate", 1, "The largest change in a step")
          .where(x -> x > 0, "a number above 0");

  @Override
  public String name() {
    return "rate-limit";
  }

  @Override
  public String description() {
    return "Another policy, followed by a rate limiter";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(POLICY, RATE);
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    Policy inner = setting.prepare(options.get(POLICY));
    double rate = options.get(RATE);
    int inputs = setting.problem().controlSize();
    return random -> new Limiter(inner.newController(random), rate, inputs);
  }

  private static final class Limiter extends ForwardingController {
    private final double rate;
    private final double[] last;

    Limiter(Controller inner, double rate, int inputs) {
      super(inner);
      this.rate = rate;
      last = new double[inputs];
    }

    @Override
    protected void adjust(int t, double[] state, double[] control) {
      Arrays.setAll(control, i -> Math.max(last[i] - rate, Math.min(last[i] + rate, control[i])));
    }

    @Override
    public void applied(int t, double[] control) {
      super.applied(t, control);
      System.arraycopy(control, 0, last, 0, last.length);
    }

    @Override
    public Optional<Memory> memory() {
      return Optional.of(super.memory().orElse(Memory.NONE).and(Memory.of(last)));
    }
  }
}
