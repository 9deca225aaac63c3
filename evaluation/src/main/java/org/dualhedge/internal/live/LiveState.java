package org.dualhedge.internal.live;

import java.util.Optional;

/**
 * All that a {@link ControlLoop} remembers. The arrays are never changed.
 *
 * @param steps the number of controls given so far
 * @param logWeights the belief with which the last control was chosen
 * @param state the last state, or the sensors' last output, with NaN for a missing reading; empty
 *     before the first step
 * @param control the last control advised; empty before the first step
 * @param learner the learner's memory, unless the belief and the state are all of it
 * @param controller the controller's memory after its last decision, if it has declared one
 * @param target the target that was last set, if any was
 * @param warning what the client should know about the last step, if anything
 */
@SuppressWarnings("ArrayRecordComponent")
public record LiveState(
    long steps,
    double[] logWeights,
    double[] state,
    double[] control,
    Optional<double[]> learner,
    Optional<double[]> controller,
    Optional<double[]> target,
    Optional<String> warning) {}
