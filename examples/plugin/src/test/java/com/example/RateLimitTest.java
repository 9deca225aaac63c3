package com.example;

import java.util.List;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.testkit.PolicyContract;

class RateLimitTest extends PolicyContract {
  @Override
  protected PolicyProvider provider() {
    return new RateLimit();
  }

  @Override
  protected List<String> options() {
    return List.of(
        "rate=0.2", "policy=pi,rate=0.2", "policy=(tl-rolling:method=direct,tolerance=1e-8)");
  }
}
