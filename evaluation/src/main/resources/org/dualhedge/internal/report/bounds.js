// How often and how far each policy broke the bounds on the state.
'use strict';

/** The share of steps at which any bound was broken, above its interval. */
function brokenCell({broken}) {
  const [rate, interval] = broken.split(/ (?=\()/);
  return [rate, element('small', {}, interval)];
}

function boundsSection({ranking, risk}) {
  if (ranking[0].broken == null) return false;
  const lines = ranking.flatMap(({policy, bounds}) => bounds.map((bound) => ({policy, bound})));
  return section('Bounds on the state',
    note(risk == null ? 'A broken bound has a price, which the costs include.'
      : `Each bound may be broken with a risk of ${risk} at each step.`,
    lines.length === 0 ? ' No policy broke any.'
      : ' Rates have their 95% intervals, and an excess is in the bound’s own unit.',
    ranking.some(({bounds, boundsBroken}) => boundsBroken > bounds.length)
      && ' These are the bounds that were broken most often; results.json has them all.'),
    lines.length > 0 && table(lines, [
      POLICY_COLUMN,
      ['Bound', ({bound}) => bound.name],
      ['Broken', ({bound}) => bound.rate],
      ['At its worst step', ({bound}) => bound.worstStepRate],
      ['Step', ({bound}) => whole(bound.worstStep)],
      ['Mean excess', ({bound}) => digits(bound.mean, 3)],
      ['Worst excess', ({bound}) => digits(bound.worst, 3)],
      ['Caution', ({bound}) => caveatOf(bound)],
    ]));
}
