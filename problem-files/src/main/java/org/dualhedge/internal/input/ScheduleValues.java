package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enters one schedule in the account of a file: its first entry as a plain value, and then each
 * change. So neither its form nor entries that repeat the one before alter the fingerprint.
 */
final class ScheduleValues {
  private static final int CHANGES_SHOWN = 3;

  private final ValuesRead values;
  private final String key;
  private final List<Integer> firstTimes = new ArrayList<>();
  private @Nullable ValuesRead previous;
  private int changes;
  private int lastTime;

  ScheduleValues(ValuesRead values, String key) {
    this.values = values;
    this.key = key;
  }

  /** An account for the entry at the path. */
  ValuesRead entry(String path) {
    return values.part(path, key);
  }

  /** Takes the next entry, once it has been read. */
  void add(int time, ValuesRead entry) {
    if (previous == null) {
      values.include(entry);
    } else if (!entry.hasSameFacts(previous)) {
      boolean shown = ++changes <= CHANGES_SHOWN;
      values.change(key, time, entry, shown);
      if (shown) {
        firstTimes.add(time);
      }
      lastTime = time;
    }
    previous = entry;
  }

  void finish() {
    if (changes > 0) {
      values.schedule(new ScheduleRead(key, changes, List.copyOf(firstTimes), lastTime));
    }
  }
}
