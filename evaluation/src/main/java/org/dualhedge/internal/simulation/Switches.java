package org.dualhedge.internal.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/**
 * The changes of scenario in one episode, and how the policy's belief followed them. A policy is
 * said to believe in its likeliest scenario.
 *
 * @param weight the factor by which they change the episode's weight
 * @param enteredRarely the last scenario that a rare switch led to, or −1
 * @param changes those to a scenario that the policy did not already believe in
 * @param noticed those after which it came to believe in the new scenario, before the next change
 *     and by the last decision
 * @param delay the steps that this took, summed over the noticed changes
 * @param falseAlarms how often it gave up the true scenario, which had not changed
 */
public record Switches(
    double weight, int enteredRarely, int changes, int noticed, int delay, int falseAlarms)
    implements Serializable {
  void write(DataOutput out) throws IOException {
    out.writeDouble(weight);
    for (int number : new int[] {enteredRarely, changes, noticed, delay, falseAlarms}) {
      out.writeInt(number);
    }
  }

  static Switches read(DataInput in) throws IOException {
    return new Switches(
        in.readDouble(), in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readInt());
  }
}
