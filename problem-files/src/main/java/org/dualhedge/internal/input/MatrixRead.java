package org.dualhedge.internal.input;

import java.util.List;

/**
 * A matrix as a problem kind received it. A vector is one column.
 *
 * @param key its path, such as {@code scenarios[2].B}
 * @param from the time from which it holds
 * @param values its rows; empty if it is too large to show, and infinite where a limit is absent
 */
public record MatrixRead(String key, int from, int rows, int columns, List<List<Double>> values) {
  MatrixRead at(int time) {
    return new MatrixRead(key, time, rows, columns, values);
  }
}
