package org.dualhedge.internal.input;

import java.util.List;

/**
 * A value that changes with time.
 *
 * @param key its path, such as {@code scenarios[2].B}
 * @param changes how often it takes another value than the one before
 * @param firstTimes the times of the first few changes
 * @param lastTime the time of the last
 */
public record ScheduleRead(String key, int changes, List<Integer> firstTimes, int lastTime) {}
