package org.dualhedge.numerics.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Multiply-add in one instruction, where the processor has it. */
final class Fused {
  /** Without the processor's help, {@link Math#fma} is thousands of times slower. */
  static final boolean AVAILABLE = isAvailable();

  private Fused() {}

  static double multiplyAdd(double a, double b, double c) {
    return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean isAvailable() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
