// A chart for each sweep. Problems and policies have a `position`: for each sweep, the index of
// their value, or -1 where the sweep is not over them.
'use strict';

/** Where a sweep's values lie: at their numbers if those spread well enough, else evenly. */
function sweepAxis({key, values}) {
  const numbers = values.map(({number}) => number);
  const sorted = [...numbers].sort((a, b) => a - b);
  const span = sorted.at(-1) - sorted[0];
  const texts = values.map(({text}) => text);
  const numeric = numbers.every(Number.isFinite);
  const crammed = sorted.length > 2 && sorted[(sorted.length - 1) >> 1] - sorted[0] < span / 6;
  if (numeric && span > 0 && !crammed) {
    const minInterval = numbers.every(Number.isInteger) ? 1 : 0;
    return {places: numbers, xAxis: {...axis(key, LINEAR), minInterval}};
  }
  const order = texts.map((text, i) => i).sort((a, b) => (numeric ? numbers[a] - numbers[b] : 0));
  return {
    places: texts.map((text, i) => order.indexOf(i)),
    xAxis: nameAxis(key, order.map((i) => texts[i])),
    describeX: (x) => `${key} ${texts[order[x]]}`,
  };
}

/** A row's figure as a point of a line. It is hollow if the policy is above the risk there. */
function pointOf(row, measure) {
  const point = withInterval(row[measure]);
  return row.aboveRisk ? {...point, hollow: true, text: `${point.text}, above the risk`} : point;
}

/** A line for each policy. One that the sweep does not touch is level, and a failure is a gap. */
function sweepLines(problems, swept, held, places, measure) {
  const lines = new Map();
  for (const problem of problems) {
    for (const row of [...problem.ranking, ...problem.failed].sort((a, b) => a.policy - b.policy)) {
      const {series, position} = results.policies[row.policy];
      const at = position.map((index, sweep) => Math.max(index, problem.position[sweep]));
      if (at.some((index, sweep) => sweep !== swept && index >= 0 && index !== held[sweep])) continue;
      if (!lines.has(series)) lines.set(series, {...policyOf(row), name: series, points: []});
      const figures = row[measure] ? pointOf(row, measure) : {text: 'failed'};
      const xs = at[swept] < 0 ? places : [places[at[swept]]];
      lines.get(series).points.push(...xs.map((x) => ({x, ...figures})));
    }
  }
  lines.forEach(({points}) => points.sort((a, b) => a.x - b.x));
  return [...lines.values()];
}

/** The problems that came from each file. Every file runs through the same positions in turn. */
function problemsByFile() {
  const files = [];
  const start = results.problems[0].position.join();
  for (const problem of results.problems) {
    if (problem.position.join() === start) files.push([]);
    files.at(-1).push(problem);
  }
  return files;
}

function sweepSection(sweep, swept) {
  const files = problemsByFile();
  const hasRegret = results.problems.every((problem) => measureOf(problem) === 'regret');
  const measures = hasRegret ? ['regret', 'cost'] : ['cost'];
  const menus = [
    ['Problem', files.map(([first]) => first.name)],
    ['Show', measures],
    ...results.sweeps.map(({key, values}, other) =>
      [key, other === swept ? [] : values.map(({text}) => text)]),
  ];
  const {places, ...horizontal} = sweepAxis(sweep);
  return section(`Sweep of ${sweep.key}`, withMenus(menus, (file, shown, ...held) => {
    const measure = measures[shown];
    const others = results.sweeps.map(({key, values}, other) =>
      (other === swept ? '' : ` at ${key}=${values[held[other]].text},`));
    const lines = sweepLines(files[file], swept, held, places, measure);
    const key = lines.some(({points}) => points.some(({hollow}) => hollow)) ? '; hollow: above the risk' : '';
    return lineChart({
      title: `${capitalised(measure)} against ${sweep.key},${others.join('')} with 95% intervals${key}`,
      yName: measure === 'regret' ? 'regret' : 'expected cost',
      lines,
      ...horizontal,
    });
  }));
}

const sweepSections = () => results.problems.length > 0 && results.sweeps.map(sweepSection);
