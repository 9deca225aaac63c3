package org.dualhedge.internal.study.definition;

import org.dualhedge.internal.simulation.PolicyFactory;

/**
 * A policy in a comparison.
 *
 * @param label what results call it
 * @param factory how to prepare it
 * @param requested whether the user named it. A refusal of its input is then an error, not a skip
 * @param sequential whether its episodes must run in order, on the thread that runs the study
 */
public record PolicyVariant(
    PolicyLabel label, PolicyFactory factory, boolean requested, boolean sequential) {}
