package org.dualhedge.internal.input;

import java.util.List;
import java.util.Map;
import org.dualhedge.api.Problem;

/**
 * A problem, and how it was read.
 *
 * @param kind the name of the problem kind that built it
 * @param notes the syntax, encoding and layout of each file
 * @param warnings what was assumed or changed, each with its file and line
 * @param matrices the vectors and matrices that the kind read; of a schedule, the first few
 * @param numbers the numbers that it read at the top level, apart from counts
 * @param schedules the values that change with time
 * @param fingerprint a SHA-256 hash of the kind and of every value that it read, apart from the
 *     problem's name; it does not depend on how a value or a key is spelt, or on their order
 */
public record Reading(
    Problem problem,
    String kind,
    List<String> notes,
    List<String> warnings,
    List<MatrixRead> matrices,
    Map<String, Double> numbers,
    List<ScheduleRead> schedules,
    String fingerprint) {}
