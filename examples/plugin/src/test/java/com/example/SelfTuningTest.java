package com.example;

import org.dualhedge.api.PolicyProvider;
import org.dualhedge.testkit.PolicyContract;

class SelfTuningTest extends PolicyContract {
  @Override
  protected PolicyProvider provider() {
    return new SelfTuning();
  }
}
