package org.dualhedge.internal.study.definition;

import java.util.Map;

/**
 * The labels of one row of a comparison.
 *
 * @param policy as typed, with any swept options added
 * @param belief likewise
 * @param series the same for rows that differ only in swept options: a line in a sweep's chart
 * @param sweep the value of each swept option, by the sweep's key
 */
public record PolicyLabel(String policy, String belief, String series, Map<String, String> sweep) {}
