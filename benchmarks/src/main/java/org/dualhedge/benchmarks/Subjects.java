package org.dualhedge.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.dualhedge.lqg.LqgProblem;

/** Finds what the benchmarks measure, by the names that users type. */
final class Subjects {
  private static final Catalog CATALOG = Catalog.load(List.of());

  private Subjects() {}

  /** A problem file, or a seeded regulator of the size STATESxINPUTSxSCENARIOSxHORIZON. */
  static Problem problem(String fileOrSize) {
    if (!fileOrSize.matches("\\d+x\\d+x\\d+x\\d+")) {
      return ProblemSource.read(Path.of(fileOrSize)).build(CATALOG.all(ProblemKind.class));
    }
    return regulator(fileOrSize);
  }

  static LqgProblem regulator(String size) {
    int[] n = Arrays.stream(size.split("x", -1)).mapToInt(Integer::parseInt).toArray();
    return new RandomProblems(1).regulator(n[0], n[1], n[2], n[3], 0.2).build();
  }

  static Policy policy(String typed, Setting setting) {
    Choice<PolicyProvider> choice = CATALOG.choose(PolicyProvider.class, typed);
    return choice.provider().prepare(setting, choice.options());
  }
}
