package org.dualhedge.internal.statistics;

/** An estimate from 0 to 1, and the limits of its 95% interval. */
public record Share(double mean, double low, double high) {}
