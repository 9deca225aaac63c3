// The pages of a solve: one for each plan, and one for each failure.
'use strict';

function planVerdict({policy, iterations, status, expectedCost, simulatedCost, ...plan}) {
  const count = counted(iterations, 'iteration');
  return [
    strong(policy),
    {
      converged: ` converged in ${count}.`,
      safeguarded: ` was finished by the safeguard, after ${count} in all.`,
      unsettled: ` had not settled after ${count}.`,
    }[status],
    expectedCost != null && ` Its expected cost is ${brief(expectedCost, 6)}.`,
    simulatedCost != null && ` Its simulated cost is ${simulatedCost.text}.`,
    plan.knownScenarioCost != null && ` With the plant known it would be ${knownCostText(plan)}.`,
  ];
}

/** A menu over the parts of a long horizon, and a chart of lines {name, values} over one part. */
function horizonParts({times, horizon}) {
  const end = results.stepsAtEachEnd;
  const parts = horizon <= 2 * end ? [['all', 0]]
    : [['all', 0], [`the first ${end}`, 0, end], [`the last ${end}`, -end]];
  return {
    menu: ['Steps', parts.map(([name]) => name)],
    chart(part, lines, chart) {
      const cut = (values) => values.slice(...parts[part].slice(1));
      return lineChart({
        xAxis: stepAxis('step', cut(times)),
        lines: lines.map(({name, values}, i) => ({name, ...look(i), points: cut(zipped(times, values))})),
        log: false,
        ...chart,
      });
    },
  };
}

function gainSection(plan) {
  const {gains, inputs, states, times, horizon} = plan;
  const {menu, chart} = horizonParts(plan);
  const shown = gains[0].entries.length;
  return section('Gains',
    note('The control is u = −K x', gains[0].offsets && ' + offset', '.',
      shown < states && ` For each input, the ${shown} largest of its ${states} gains are shown.`,
      gains.length < inputs && ` Of ${inputs} inputs, the ${gains.length} with the largest gains are shown.`,
      times.length < horizon && ` Of ${whole(horizon)} steps, ${times.length} are plotted.`,
      (shown < states || gains.length < inputs || times.length < horizon) && ' All are in results.json.'),
    withMenus([['Input', gains.map(({input}) => String(input))], menu], (row, part) => {
      const {input, entries, offsets} = gains[row];
      return [
        chart(part, entries.map(({state, values}) => ({name: `K[${input}, ${state}]`, values})),
          {title: `Gains of input ${input}`, yName: 'gain'}),
        offsets && chart(part, [{name: `offset[${input}]`, values: offsets}],
          {title: `Offset of input ${input}`, yName: 'offset'}),
      ];
    }));
}

function beliefSection(plan) {
  const {beliefs, scenarioCount} = plan;
  if (beliefs.length === 0) return false;
  const {menu, chart} = horizonParts(plan);
  const hidden = scenarioCount - beliefs.length;
  const rest = beliefs[0].values.map((first, t) =>
    Math.max(0, beliefs.reduce((left, {values}) => left - values[t], 1)));
  const lines = hidden ? [...beliefs, {name: counted(hidden, 'other'), values: rest}] : beliefs;
  return section('Nominal beliefs', withMenus([menu], (part) => chart(part, lines,
    {title: 'Belief along the nominal trajectory', yName: 'probability', yRange: PROBABILITIES})));
}

function residualSection({residuals: {iterations, change, disagreement}, safeguardAfter}) {
  if (iterations.length === 0) return section('Residuals', note('This solve reported no iterations.'));
  const line = (name, values, i) =>
    ({name, ...look(i), points: zipped(iterations, values).filter(({y}) => y > 0 || i === 0)});
  return section('Residuals',
    lineChart({
      title: 'Residuals of each iteration',
      xAxis: stepAxis('iteration', [0, iterations.at(-1) + 1]),
      yName: 'residual',
      lines: [line('change', change, 0), line('disagreement', disagreement, 1)]
        .filter(({points}) => points.length > 0),
      mark: safeguardAfter != null && {x: safeguardAfter + 0.5, text: 'the safeguard takes over'},
      log: true,
      depth: 1e16,
    }),
    note('Change is how far the implementable gains moved. Disagreement is how far the scenarios’',
      ' own gains lie from them; the direct method has none.'));
}

function planPage(plan) {
  return [
    note(sizeOf(plan)),
    results.failures.length > 0
      && warning(`${counted(results.failures.length, 'other solve')} failed; see the contents.`),
    answer(planVerdict(plan)),
    plan.costNote != null && note(plan.costNote),
    plan.safeguardReason != null && warning(`Why the safeguard took over: ${plan.safeguardReason}`),
    ...plan.warnings.map((text) => warning(`Take care: ${text}.`)),
    gainSection(plan),
    beliefSection(plan),
    residualSection(plan),
    repeatSection([plan.belief], plan),
  ];
}

function solvePages() {
  const {plans, failures} = results;
  const several = new Set([...plans, ...failures].map(({policy}) => policy)).size > 1;
  const titleOf = ({title, policy}) => (several ? `${title}: ${policy}` : title);
  return [
    ...plans.map((plan) => ({title: titleOf(plan), build: () => planPage(plan)})),
    ...failures.map((failure) => ({
      title: `${titleOf(failure)} (failed)`,
      build: () => [warning(strong(failure.policy), ` failed: ${failure.reason}`), repeatSection([])],
    })),
  ];
}
