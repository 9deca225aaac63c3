package com.example;

import java.util.List;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.testkit.PolicyContract;

class ProportionalIntegralTest extends PolicyContract {
  @Override
  protected PolicyProvider provider() {
    return new ProportionalIntegral();
  }

  @Override
  protected List<String> options() {
    return List.of("", "kp=1,ki=0");
  }
}
