// The first page of a comparison on several problems.
'use strict';

const rowOf = (rows, policy) => rows.find((row) => row.policy === policy);

/** Each policy with the number of problems on which it leads, the most first. */
function standings() {
  const count = (test) => results.problems.filter(({ranking}) => test(ranking)).length;
  return results.policies
    .map((entry, policy) => ({
      policy,
      lowest: count((ranking) => ranking[0]?.policy === policy && leads(ranking[0])),
      leading: count((ranking) => rowOf(ranking.filter(leads), policy)),
    }))
    .sort((a, b) => b.leading - a.leading || b.lowest - a.lowest);
}

function overallVerdict(order) {
  if (!order[0]?.leading) {
    const why = results.problems.find(({whyNoBest}) => whyNoBest)?.whyNoBest;
    return `${capitalised(why ?? 'no policy has a result')}.`;
  }
  const top = order.filter(({leading}) => leading === order[0].leading);
  const next = order[top.length];
  return [
    listed(top.map((row) => strong(policyOf(row).name))),
    ` ${top.length > 1 ? 'are each' : 'is'} the best, or not significantly worse than the best, on`,
    ` ${order[0].leading} of ${results.problems.length} problems.`,
    next?.leading > 0 && [' Next is ', strong(policyOf(next).name), `, on ${next.leading}.`],
  ];
}

/** Problems down and policies across; `cell` shows a ranked row of a problem. */
function problemsByPolicies(order, cell) {
  const mixed = new Set(results.problems.map(measureOf)).size > 1;
  const link = (problem, i) => [element('a', {href: `#${i + 1}`}, problem.title),
    mixed && measureOf(problem) === 'cost' && ' (cost)'];
  return table(results.problems, [
    ['Problem', link],
    ...order.map(({policy}) => [tagged(policyOf({policy})), (problem) => {
      const row = rowOf(problem.ranking, policy);
      if (row) return cell(row, problem);
      return rowOf(problem.failed, policy) ? 'failed' : '–';
    }]),
  ]);
}

function overviewChart(order, measures) {
  const point = (row) => (row ? pointOf(row, measures[0]) : {text: 'no result'});
  return measures.length === 1 && results.problems.length <= 24 && order[0]?.leading > 0 && groupChart({
    title: `${capitalised(measures[0])} on each problem, with its 95% interval`,
    xName: 'problem',
    names: results.problems.map(({title}) => title),
    yName: measures[0],
    lines: order.map(({policy}) => ({
      ...policyOf({policy}),
      points: results.problems.map(({ranking}) => point(rowOf(ranking, policy))),
    })),
    log: spansDecades(results.problems.flatMap(({ranking}) => ranking.map((row) => [point(row).y]))),
  });
}

function overviewPage() {
  const order = standings();
  const measures = [...new Set(results.problems.map(measureOf))].sort().reverse();
  const small = (text) => text != null && element('small', {}, text);
  const estimate = (row, problem) => {
    const [mean, half] = row[measureOf(problem)].text.split(/ (?=±)/);
    return [leads(row) ? marked(mean) : mean, small(half), small(caveatOf(row))];
  };
  return [
    partialWarning(),
    answer(overallVerdict(order)),
    results.problems.some(({failed}) => failed.length > 0)
      && warning('Some policies failed. Each problem’s page gives the reason.'),
    results.problems.some(({ranking}) => ranking.some((row) => row.tailWarning))
      && warning('The tail makes some intervals unreliable. The table marks them.'),
    results.problems.some(({ranking}) => ranking.some((row) => row.aboveRisk))
      && warning('A policy that breaks a bound more often than the risk allows cannot be the best.',
        ' The table marks these, and the charts give them hollow symbols.'),
    results.problems.length > 0 && [
      note(strong(capitalised(measures.join(' or '))), ' with its 95% interval; lower is better.',
        ` Shaded: the lowest, and any not significantly above it (${HOLM}).`,
        ' Choose a problem for its charts.'),
      problemsByPolicies(order, estimate),
    ],
    results.sweeps.length === 0 && overviewChart(order, measures),
    sweepSections(),
    results.publishedNote && section('Beside the paper',
      note('Expected cost, with the published figure below it. ', capitalised(results.publishedNote)),
      problemsByPolicies(order, (row) => [digits(row.cost.mean, 5), small(row.published?.toFixed(4) ?? '–')])),
    repeatSection(beliefModels()),
  ];
}
