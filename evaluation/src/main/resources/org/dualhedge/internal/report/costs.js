// The realised costs of one problem: their spread and tails, by scenario, and the outcome.
'use strict';

function distributionSection({ranking}) {
  const percents = ranking[0].percentiles.map((cost, percent) => percent).slice(1, -1);
  const at = (percent) => (row) => digits(row.percentiles[percent], 3);
  return section('Cost distribution',
    rangeChart({
      title: 'Cost of an episode',
      xName: 'cost',
      rows: ranking.map((row) => ({
        ...policyOf(row),
        value: row.percentiles[50],
        box: [row.percentiles[25], row.percentiles[75]],
        range: [row.percentiles[5], row.percentiles[95]],
        extra: row.cvar,
        text: `CVaR ${digits(row.cvar, 3) ?? 'overflows'}`,
      })),
    }),
    note('The filled mark is the median, the box holds the middle half, and the line runs from the',
      ' 5th to the 95th percentile. The hollow circle is the CVaR: the mean of the worst 5%.'),
    table(ranking, [
      POLICY_COLUMN,
      ['Sample mean', (row) => row.sampleMean.text],
      ['Median', at(50)],
      ['95th percentile', at(95)],
      ['CVaR', (row) => digits(row.cvar, 3)],
      ['Worst', at(100)],
    ]),
    lineChart({
      title: 'Cost at each percentile',
      xAxis: stepAxis('percentile', [0, 100]),
      yName: 'cost',
      lines: ranking.map((row) =>
        ({...policyOf(row), points: zipped(percents, row.percentiles.slice(1, -1))})),
    }));
}

function outcomeSection({ranking, outcome}) {
  return outcome != null && section(capitalised(outcome),
    rangeChart({
      title: `Mean ${outcome}, and one standard deviation either way`,
      xName: outcome,
      rows: ranking.map((row) => ({
        ...policyOf(row),
        ...withInterval({mean: row.outcome.mean, half: row.spread, text: digits(row.outcome.mean)}),
      })),
    }),
    table(ranking, [
      POLICY_COLUMN,
      ['Mean, with its 95% interval', (row) => row.outcome.text],
      ['Standard deviation', (row) => digits(row.spread)],
    ]));
}

function scenarioSection({ranking, scenarios, scenariosDrawn, switchesAmong}) {
  if (scenarios.length === 1) return false;
  const point = ({cost}) => (cost ? withInterval(cost) : {text: 'not drawn'});
  return section('Cost by scenario',
    groupChart({
      title: `Mean cost in each ${switchesAmong ? 'starting' : 'true'} scenario, with its 95% interval`,
      xName: 'true scenario',
      names: scenarios.map(({name}) => name),
      yName: 'cost',
      lines: ranking.map((row) => ({...policyOf(row), points: row.byScenario.map(point)})),
    }),
    scenariosDrawn > scenarios.length
      && note(`These are the ${scenarios.length} commonest of the ${whole(scenariosDrawn)} scenarios`,
        ' that were drawn; results.json has them all.'),
    folded('As a table', table(scenarios, [
      ['Scenario', ({name}) => name],
      ['Episodes', ({episodes}) => whole(episodes)],
      ...ranking.map((row) => [breakable(policyOf(row).name), (scenario, i) => row.byScenario[i].cost?.text]),
    ])));
}
