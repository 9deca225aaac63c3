// What happens within episodes: learning, regret, sample trajectories and the time to decide.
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

/** A state's target, unless it is always zero. */
function targetGuides({targets}, state) {
  const {values} = targets[state];
  return values.some((value) => value !== 0) ? [{name: 'target', values}] : [];
}

/** The limits that an input has at any time. */
function limitGuides({limits}, input) {
  const {min, max} = limits[input];
  return [{name: 'upper limit', values: max}, {name: 'lower limit', values: min, dash: DASHES[2]}]
    .filter(({values}) => values.some((value) => value != null));
}

/** Where the regret is nil, its course holds only round-off. */
const regretsOf = (row) => row.regretOverTime.map((value) => (row.regret.mean === 0 ? 0 : value));

function timeSection(problem) {
  const [{beliefOverTime, regretOverTime}] = problem.ranking;
  const traced = problem.ranking.map((row) => row.tracedEpisodes);
  const [fewest, most] = [Math.min(...traced), Math.max(...traced)];
  return section('Over time',
    beliefOverTime.length > 0
      ? timeChart(problem, (row) => row.beliefOverTime, {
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

function trajectorySection(problem) {
  const episodes = problem.ranking.map((row) => row.trajectories)
    .reduce((most, own) => (own.length > most.length ? own : most));
  if (episodes.length === 0) {
    return section('Sample trajectories',
      note('This study is too large for its report to hold them. Run this problem alone to see them.'));
  }
  const numbered = (components) => components.map((component, i) => String(i + 1));
  const [{states, controls}] = episodes;
  const menus = [
    ['Episode', episodes.map(({episode, scenario}) => `${episode}: ${scenario}`)],
    ['State', numbered(states)],
    ['Input', numbered(controls)],
  ];
  return section('Sample trajectories',
    note('Every policy meets the same scenario and the same noise in an episode.',
      (states.length < problem.states || controls.length < problem.inputs)
        && ` Only the first ${Math.max(states.length, controls.length)} states and inputs are kept.`),
    withMenus(menus, (episode, state, input) => {
      const which = `in episode ${episodes[episode].episode}, where ${episodes[episode].scenario} is true`;
      const reached = {...problem, ranking: problem.ranking.filter((row) => row.trajectories[episode])};
      return [
        timeChart(reached, (row) => row.trajectories[episode].states[state].values,
          {title: `State ${which}`, yName: `state ${state + 1}`, depth: 1, guides: targetGuides(problem, state)}),
        timeChart(reached, (row) => row.trajectories[episode].controls[input].values,
          {title: `Control ${which}`, yName: `input ${input + 1}`, depth: 1, guides: limitGuides(problem, input)}),
      ];
    }));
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
