package com.example;

import java.util.List;
import org.dualhedge.api.Problem;
import org.dualhedge.testkit.ProblemContract;

class PondTest extends ProblemContract {
  @Override
  protected List<Problem> problems() {
    return List.of(Pond.of("pond", 4, 0.2, 0.6, 0.3, 0.9));
  }
}
