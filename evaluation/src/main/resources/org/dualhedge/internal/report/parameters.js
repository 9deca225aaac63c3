// The posterior of each continuous parameter in the sample episodes, beside its true value.
'use strict';

/** A parameter's true value in a trajectory, if the simulated plant has one of that name. */
function trueValues({trueParameters}, {PARAMETERS = []}, name) {
  return PARAMETERS[trueParameters.indexOf(name)]?.values;
}

/** One policy's posterior mean, with bars of two standard deviations. */
function posteriorChart(problem, row, episode, parameter) {
  const trajectory = row.trajectories[episode];
  const name = problem.parameters[parameter];
  const deviations = trajectory.PARAMETER_DEVIATIONS[parameter].values;
  const points = zipped(problem.times, trajectory.PARAMETER_MEANS[parameter].values).map((point, i) =>
    ({...point, half: 2 * deviations[i], text: `${digits(point.y)} ± ${brief(2 * deviations[i], 2)}`}));
  const truth = trueValues(problem, trajectory, name);
  return lineChart({
    title: `The posterior of ${name} in episode ${trajectory.episode}`,
    xAxis: stepAxis('step', problem.times),
    yName: name,
    yRange: {scale: true},
    log: false,
    depth: 1,
    lines: present([
      {...policyOf(row), points},
      truth && {...GUIDE, name: 'truth', points: zipped(problem.times, truth)},
    ]),
  });
}

function parameterSection(problem) {
  const rows = problem.ranking.filter((row) => row.trajectories[0]?.PARAMETER_MEANS);
  if (rows.length === 0) return false;
  const episodes = rows.map((row) => row.trajectories)
    .reduce((fewest, own) => (own.length < fewest.length ? own : fewest));
  const kept = problem.parameters.slice(0, episodes[0].PARAMETER_MEANS.length);
  const menus = [
    ['Parameter', kept],
    ['Policy', rows.map((row) => policyOf(row).name)],
    ['Episode', episodes.map(({episode}) => String(episode))],
  ];
  return section('Learning the parameters',
    note('Bars reach two standard deviations either side of the posterior mean. Every policy meets the',
      ' same parameters in an episode, and learns of them at its own pace.',
      kept.length < problem.parameters.length && ` Only the first ${kept.length} parameters are kept.`),
    withMenus(menus, (parameter, policy, episode) => [
      posteriorChart(problem, rows[policy], episode, parameter),
      timeChart({...problem, ranking: rows}, (row) => row.trajectories[episode].PARAMETER_DEVIATIONS[parameter].values,
        {title: `The doubt that remains about ${kept[parameter]}`, yName: 'standard deviation'}),
    ]));
}
