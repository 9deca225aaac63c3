// How lines are told apart: Paul Tol's "muted" colours, which suit colour-blind readers, and black.
// Symbols and dashes say the same again, for print and for lines that lie on one another.
'use strict';

const COLOURS = ['#332288', '#cc6677', '#117733', '#88ccee', '#882255',
  '#ddcc77', '#44aa99', '#aa4499', '#222222', '#999933'];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const DASHES = ['solid', [7, 4], [2, 3]];

/** The look of a target or a limit, which holds from one step until the next. */
const GUIDE = {colour: '#777777', symbol: 'none', dash: DASHES[1], step: 'end'};

function look(index) {
  return {
    colour: COLOURS[index % COLOURS.length],
    symbol: SYMBOLS[index % SYMBOLS.length],
    dash: DASHES[index % DASHES.length],
  };
}

/** The name and look of a row's policy, which are the same in every chart of the report. */
function policyOf(row) {
  return {name: results.policies[row.policy].name, ...look(row.policy)};
}

/** A name that may wrap between its options. */
const breakable = (name) => name.split(/(?<=[:,])/).map((part) => [part, element('wbr', {})]);

/** A name behind a patch of its colour. */
function tagged({name, colour}) {
  const swatch = element('span', {className: 'swatch'});
  swatch.style.background = colour;
  return [swatch, breakable(name)];
}

const POLICY_COLUMN = ['Policy', (row) => tagged(policyOf(row))];
