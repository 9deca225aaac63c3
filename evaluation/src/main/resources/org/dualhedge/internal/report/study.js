// The pages of a comparison: one for each problem, after an overview if there are several.
'use strict';

const beliefModels = () => results.policies.map(({belief}) => belief);

function partialWarning() {
  return results.partial && warning(strong('Partial result.'),
    ' The run was stopped early, so episodes or problems are missing. The same command continues it.');
}

function problemPage(problem, isAlone) {
  const {episodes, ranking, unstarted} = problem;
  const most = [...ranking, ...unstarted].some((row) => row.episodes < episodes) ? 'up to ' : '';
  const hasFigures = ranking.length > 0;
  return [
    note(sizeOf(problem),
      episodes > 0 && `; ${most}${counted(episodes, 'episode')} for each policy`,
      problem.truth != null && `, simulated on ${problem.truth}`),
    partialWarning(),
    answer(verdict(problem),
      problem.failed.length > 0 && ` ${counted(problem.failed.length, 'policy', 'policies')} failed.`),
    caveats(problem),
    hasFigures && [rankingChart(problem), rankingTable(problem)],
    absentees(problem),
    hasFigures && boundsSection(problem),
    differencesSection(problem),
    isAlone && sweepSections(),
    hasFigures && [
      outcomeSection, distributionSection, scenarioSection, detectionSection, timeSection,
      parameterSection, trajectorySection,
    ].map((build) => build(problem)),
    effortSection(problem),
    repeatSection(beliefModels(), problem),
  ];
}

function studyPages() {
  const isAlone = results.problems.length === 1;
  const pages = results.problems.map((problem) =>
    ({title: problem.title, build: () => problemPage(problem, isAlone)}));
  return isAlone ? pages : [{title: 'Overview', build: overviewPage}, ...pages];
}
