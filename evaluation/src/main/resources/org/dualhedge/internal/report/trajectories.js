// Sample episodes: the state, the control, and what each policy knew at the time.
'use strict';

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

/** Which scenario is true in a trajectory, in words. */
function truthOf({scenario, SCENARIO: [course] = []}, {times, switchesAmong}) {
  const changes = course?.values.flatMap((now, i, all) =>
    (i > 0 && now !== all[i - 1] ? [`${switchesAmong[now]} from step ${times[i]}`] : [])) ?? [];
  const more = changes.length > 2 ? ` and ${counted(changes.length - 2, 'further change')}` : '';
  return [scenario, ...changes.slice(0, 2)].join(', then ') + more;
}

/** Each policy's belief in one scenario, over a line that is one while that scenario is true. */
function beliefChart(problem, of, scenario) {
  const name = problem.believable[scenario];
  const {scenario: first, SCENARIO: [course] = []} = of(problem.ranking[0]);
  const values = problem.times.map((t, i) => Number(name === (course ? problem.switchesAmong[course.values[i]] : first)));
  return timeChart(problem, (row) => of(row).BELIEFS[scenario].values, {
    title: `Belief in ${name}, and when that scenario is true`,
    yName: 'probability',
    yRange: PROBABILITIES,
    log: false,
    depth: 1,
    guides: [{name: 'truth', values}],
  });
}

function estimateChart(problem, of, state) {
  const errors = (row) => of(row).ESTIMATES[state].values.map((value, i) => value - of(row).states[state].values[i]);
  return timeChart(problem, errors, {title: 'The estimate less the true state', yName: `state ${state + 1}`, depth: 1});
}

function trajectorySection(problem) {
  const episodes = problem.ranking.map((row) => row.trajectories)
    .reduce((most, own) => (own.length > most.length ? own : most));
  if (episodes.length === 0) {
    return section('Sample trajectories',
      note('This study is too large for its report to hold them. Run this problem alone to see them.'));
  }
  const numbered = (components) => components.map((component, i) => String(i + 1));
  const [{states, controls, BELIEFS, ESTIMATES}] = episodes;
  const isCertain = problem.scenarioCount === 1 && problem.truth == null;
  const named = (shown) => `${shown.episode}${isCertain ? '' : ` (${truthOf(shown, problem)})`}`;
  const menus = [
    ['Episode', episodes.map(named)],
    ['State', numbered(states)],
    ['Input', numbered(controls)],
    ['Scenario', problem.believable],
  ];
  return section('Sample trajectories',
    note('Every policy meets the same plant and the same noise in an episode.',
      (states.length < problem.states || controls.length < problem.inputs)
        && ` Only the first ${Math.max(states.length, controls.length)} states and inputs are kept.`),
    withMenus(menus, (episode, state, input, scenario) => {
      const shown = episodes[episode];
      const which = `in episode ${named(shown)}`;
      const reached = {...problem, ranking: problem.ranking.filter((row) => row.trajectories[episode])};
      const of = (row) => row.trajectories[episode];
      return [
        timeChart(reached, (row) => of(row).states[state].values,
          {title: `State ${which}`, yName: `state ${state + 1}`, depth: 1, guides: targetGuides(problem, state)}),
        timeChart(reached, (row) => of(row).controls[input].values,
          {title: `Control ${which}`, yName: `input ${input + 1}`, depth: 1, guides: limitGuides(problem, input)}),
        BELIEFS && beliefChart(reached, of, scenario),
        ESTIMATES && estimateChart(reached, of, state),
      ];
    }));
}
