package org.dualhedge.internal.input;

import java.util.List;

/**
 * A matrix as a problem kind received it. A vector is one column.
 *
 * @param key its path, such as {@code scenarios[2].B}
 * @param values its rows; empty if it is too large to show
 */
public record MatrixRead(String key, int rows, int columns, List<List<Double>> values) {}
