package org.dualhedge.numerics.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Loads kernels as hidden classes, which are unloaded once unused. Problems that differ little, as
 * in a sweep, often give the same code; they share its class, and so what the JIT has made of it.
 */
final class KernelLoader {
  private static final int REMEMBERED = 64;

  /** The least recently used comes first. */
  private static final Map<ByteBuffer, Kernel> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private KernelLoader() {}

  static synchronized Kernel load(byte[] code) {
    Kernel kernel = RECENT.computeIfAbsent(ByteBuffer.wrap(code), unused -> define(code));
    if (RECENT.size() > REMEMBERED) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return kernel;
  }

  private static Kernel define(byte[] code) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(code, true).lookupClass();
      return (Kernel) type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a compiled kernel could not be loaded", e);
    }
  }
}
