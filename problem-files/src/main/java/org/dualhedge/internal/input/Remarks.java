package org.dualhedge.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What was noticed while reading a problem.
 *
 * @param notes how each file was read
 * @param warnings what was assumed or changed
 */
record Remarks(List<String> notes, List<String> warnings) implements Serializable {
  Remarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  Remarks copy() {
    return new Remarks(new ArrayList<>(notes), new ArrayList<>(warnings));
  }
}
