package org.dualhedge.internal.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The bounds on the state that one episode broke. */
public record Violations(List<OfBound> broken) implements Serializable {
  static final Violations NONE = new Violations(List.of());

  /**
   * When and how far one was broken.
   *
   * @param bound its place among the problem's bounds
   * @param steps has bit t where the step from time t ended beyond it; never changed
   * @param total the sum of its excess at those steps
   * @param worst the largest excess
   */
  public record OfBound(int bound, BitSet steps, double total, double worst)
      implements Serializable {}

  /** The number of steps at which any was broken. */
  public int steps() {
    BitSet any = new BitSet();
    broken.forEach(one -> any.or(one.steps));
    return any.cardinality();
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(broken.size());
    for (OfBound one : broken) {
      byte[] steps = one.steps.toByteArray();
      out.writeInt(one.bound);
      out.writeInt(steps.length);
      out.write(steps);
      out.writeDouble(one.total);
      out.writeDouble(one.worst);
    }
  }

  static Violations read(DataInput in) throws IOException {
    List<OfBound> broken = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      int bound = in.readInt();
      byte[] steps = new byte[in.readInt()];
      in.readFully(steps);
      broken.add(new OfBound(bound, BitSet.valueOf(steps), in.readDouble(), in.readDouble()));
    }
    return new Violations(List.copyOf(broken));
  }
}
