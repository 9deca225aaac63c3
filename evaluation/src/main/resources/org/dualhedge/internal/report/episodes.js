// What happens within episodes: learning, regret, noticing changes and the time to decide.
'use strict';

/** A line for each ranked policy over the problem's traced times, and any guides behind them. */
function timeChart({ranking, times}, valuesOf, {guides = [], ...chart}) {
  return lineChart({
    xAxis: stepAxis('step', times),
    lines: [
      ...ranking.map((row) => ({...policyOf(row), points: zipped(times, valuesOf(row))})),
      ...guides.map(({values, ...guide}) => ({...GUIDE, ...guide, points: zipped(times, values)})),
    ],
    ...chart,
  });
}

/** Where the regret is nil, its course holds only round-off. */
const regretsOf = (row) => row.regretOverTime.map((value) => (row.regret.mean === 0 ? 0 : value));

function timeSection(problem) {
  const [{beliefOverTime, regretOverTime}] = problem.ranking;
  const traced = problem.ranking.map((row) => row.tracedEpisodes);
  const [fewest, most] = [Math.min(...traced), Math.max(...traced)];
  return section('Over time',
    beliefOverTime.length > 0
      ? problem.scenarioCount > 1 && timeChart(problem, (row) => row.beliefOverTime, {
        title: 'Belief in the true scenario',
        yName: 'mean probability',
        yRange: PROBABILITIES,
        log: false,
      })
      : note('The simulated plant is not one of the policies’ scenarios, so no belief is the true one.'),
    regretOverTime.length > 0
      ? timeChart(problem, regretsOf, {title: 'Regret so far', yName: 'mean regret'})
      : note('This problem has no regret to follow over time.'),
    beliefOverTime.length + regretOverTime.length > 0
      && note(`Means over ${fewest < most ? `${whole(fewest)} to ` : ''}${counted(most, 'traced episode')}.`,
        ' Click a name in a legend to hide its line.'));
}

function detectionSection({ranking}) {
  return ranking.some((row) => row.falseAlarms) && section('Noticing a change',
    table(ranking, [
      POLICY_COLUMN,
      ['Changes noticed', (row) => row.noticed && `${(100 * row.noticed.mean).toFixed(1)} %`],
      ['Steps to notice', (row) => row.delay?.text],
      ['False alarms in an episode', (row) => row.falseAlarms?.text],
    ]),
    note('A change of scenario is noticed once the new scenario is the policy’s likeliest, before the',
      ' next change and by the last decision. In a false alarm the policy gives up the true scenario',
      ' although it has not changed.'));
}

function effortSection({ranking, failed}) {
  return ranking.length + failed.length > 0 && section('Time and failures',
    ranking.length > 0 && rangeChart({
      title: 'Time for one decision, from the median to the 99th percentile',
      xName: 'time',
      format: (seconds) => (seconds ? duration(seconds) : '0'),
      log: true,
      rows: ranking.map((row) => ({
        ...policyOf(row),
        value: row.medianDecision,
        range: [row.medianDecision, row.slowDecision],
        text: duration(row.medianDecision),
      })),
    }),
    table([...ranking, ...failed], [
      POLICY_COLUMN,
      ['Mean decision', (row) => duration(row.meanDecision)],
      ['Median', (row) => duration(row.medianDecision)],
      ['99th percentile', (row) => duration(row.slowDecision)],
      ['Whole run', (row) => duration(row.seconds)],
      ['Safeguarded solves', (row) => whole(row.safeguardedSolves)],
      ['Unsettled solves', (row) => (row.unsettledSolves ? marked(whole(row.unsettledSolves)) : undefined)],
      ['Failed episodes', (row) => (row.failure == null ? '0' : marked(whole(row.failedEpisodes)))],
    ]),
    note('These are wall times, the JVM’s warm-up included, and differ from run to run. A solve is',
      ' safeguarded when hedging breaks down and the direct method finishes it.'));
}
