package org.dualhedge.api;

/**
 * One scenario's part in {@link ScenarioSolver#solveAllHedged}.
 *
 * @param scenario counted from zero
 * @param hedge the terms that its stage costs gain
 * @param gains where its answer goes
 */
public record HedgedScenario(int scenario, Hedge hedge, GainSchedule gains) {}
