// The answer for one problem: who is best, by how much, and which differences are significant.
'use strict';

const HOLM = 'paired on the same episodes, at 5% after Holm’s correction';

/** What a problem's policies are ranked by. */
const measureOf = (problem) => (problem.knownScenarioCost == null ? 'cost' : 'regret');

/** Whether a row is the best, or not significantly worse. One above the risk never is. */
const leads = (row) => !row.aboveRisk && !row.above[0]?.significant;

/** A row's name and style in a chart, where the name says if it is above the risk. */
function charted(row) {
  const policy = policyOf(row);
  return row.aboveRisk ? {...policy, name: `${policy.name} (above the risk)`} : policy;
}

function verdict(problem) {
  if (problem.whyNoBest) return `${capitalised(problem.whyNoBest)}.`;
  const [best, ...others] = problem.ranking.filter((row) => !row.aboveRisk);
  if (!best) return 'No policy has a result.';
  const measure = measureOf(problem);
  const name = (row) => strong(policyOf(row).name);
  const among = problem.ranking.some((row) => row.aboveRisk) && 'Of the policies within the risk, ';
  if (others.length === 0) {
    return [name(best), among && ' alone is within the risk, and', ` has a ${measure} of ${best[measure].text}.`];
  }
  const tied = others.filter(leads);
  const worse = others.filter((row) => !leads(row));
  const rest = worse.length > 2
    ? `The other ${worse.length} are`
    : [listed(worse.map(name)), worse.length > 1 ? ' are' : ' is'];
  return [
    among, name(best), ` has the lowest ${measure}, ${best[measure].text}. `,
    tied.length > 0 && [
      tied.length > 4 ? `${tied.length} others` : listed(tied.map(name)),
      ' cannot be told apart from it. '],
    worse.length > 0 && [rest, ' significantly worse.'],
  ];
}

/** The warnings that go with the ranking's figures. */
function caveats({ranking, unstarted}) {
  const name = (row) => strong(policyOf(row).name);
  const short = ranking.filter((row) => row.shortfall);
  const tails = [...new Set(ranking.map((row) => row.tailWarning))].filter(Boolean);
  const risky = ranking.filter((row) => row.aboveRisk);
  return [
    risky.length > 0 && warning(listed(risky.map(name)), risky.length > 1 ? ' break' : ' breaks',
      ' a bound significantly more often than the risk allows, and so cannot be the best.'),
    tails.map((text) =>
      warning(listed(ranking.filter((row) => row.tailWarning === text).map(name)), `: ${text}.`)),
    short.length > 0 && warning(short.map((row) => [name(row), ` ${row.shortfall}. `]),
      'Each difference rests on the episodes that both policies have.'),
    ranking.filter((row) => row.clippedControls > 0).map((row) => warning(name(row),
      ` asked for ${counted(row.clippedControls, 'control')} outside the limits, which the simulation clipped.`)),
    unstarted.map((row) => warning(name(row), ' was stopped before its first episode.')),
  ];
}

/** A few words for a row that has a caveat. */
function caveatOf({aboveRisk, tailWarning, shortfall, episodes}) {
  const words = [aboveRisk && 'above the risk', tailWarning && 'unreliable tail',
    shortfall && `only ${counted(episodes, 'episode')}`];
  return words.filter(Boolean).join(', ') || undefined;
}

/** The policies that are not in the ranking, and why. */
function absentees(problem) {
  return [
    problem.failed.map((row) => warning(strong(policyOf(row).name),
      ` failed in ${whole(row.failedEpisodes)} of ${counted(row.episodes, 'episode')}`,
      ` and is not ranked: ${row.failure}`)),
    problem.skipped.map(({name, reason}) => note(strong(name), ` was skipped: ${reason}`)),
  ];
}

function rankingChart(problem) {
  const measure = measureOf(problem);
  return rangeChart({
    title: `${capitalised(measure)} with its 95% interval; lower is better`,
    xName: measure === 'regret' ? 'regret' : 'expected cost',
    fromZero: measure === 'regret',
    rows: problem.ranking.map((row) => ({...charted(row), ...withInterval(row[measure])})),
    mark: problem.optimum != null
      && {x: problem.optimum - (problem.knownScenarioCost ?? 0), text: 'optimum'},
  });
}

function gapText({gap}, {optimum}) {
  if (!gap) return undefined;
  const percent = (value) => (100 * value / Math.abs(optimum));
  if (!(Math.abs(percent(gap.mean)) < 1e6)) return gap.text;
  if (gap.mean === 0 && !gap.half) return '0 %';
  const decimals = gap.half > 0 ? Math.min(3, 1 - Math.floor(Math.log10(percent(gap.half)))) : 2;
  const shown = (value) => percent(value).toFixed(Math.max(0, decimals)).replace(/^-(?=[0.]*$)/, '');
  return `${shown(gap.mean)}${gap.half == null ? '' : ` ± ${shown(gap.half)}`} %`;
}

function rankingTable(problem) {
  const aboveBest = (row) => (problem.whyNoBest ? undefined : row.above[0]);
  const significance = ({significant, p}) => `${significant ? 'yes' : 'no'}, ${pValue(p)}`;
  return [
    table(problem.ranking, [
      POLICY_COLUMN,
      ['Regret', (row) => row.regret?.text],
      ['Above the best', (row) => aboveBest(row)?.by.text],
      ['Significant', (row) => aboveBest(row) && significance(aboveBest(row))],
      ['Expected cost', (row) => row.cost.text],
      ['Published', (row) => row.published?.toFixed(4)],
      ['Gap to the optimum', (row) => gapText(row, problem)],
      ['Bounds broken', (row) => row.broken && brokenCell(row)],
      ['Saturated', (row) => (row.saturation == null ? undefined : `${(100 * row.saturation).toFixed(1)} %`)],
      ['Caution', caveatOf],
    ]),
    note('± gives a 95% interval. ',
      problem.ranking.length > 1 && `Differences are ${HOLM}. `,
      problem.weighted && 'Rare scenarios or costly plants were drawn more often than they occur,'
        + ' and every figure and chart weighs their episodes less. ',
      problem.knownScenarioCost == null
        ? `${capitalised(problem.boundNote ?? 'this problem has no exact lower bound, and so no regret')}. `
        : `Regret is the expected cost less ${knownCostText(problem)}, the cost with the plant known. `,
      problem.ranking.some((row) => row.saturation != null) && 'Saturated is the share of steps with an'
        + ' input at a limit. Any cost with the scenario known ignores the limits. ',
      problem.optimum != null && `The optimum is ${brief(problem.optimum, 6)}, with a discretisation`
        + ` error of about ${brief(problem.discretisationError, 1)}. `,
      results.publishedNote && capitalised(results.publishedNote)),
  ];
}

function differencesSection({ranking}) {
  if (ranking.length < 2) return false;
  const cell = (difference) => difference && element('span', {
    className: difference.significant ? 'marked' : '',
    title: `${difference.by.text}, ${pValue(difference.p)}`,
  }, digits(difference.by.mean, 3), difference.significant && '*');
  return section('Differences',
    note('How much more the row’s policy costs than the column’s. A star marks a significant',
      ` difference: ${HOLM} over ${counted(ranking.length * (ranking.length - 1) / 2, 'pair')}.`,
      ' Point at a cell for its interval.'),
    table(ranking.slice(1), [
      POLICY_COLUMN,
      ...ranking.map((better, i) => [breakable(policyOf(better).name), (row) => cell(row.above[i])]),
    ]));
}
