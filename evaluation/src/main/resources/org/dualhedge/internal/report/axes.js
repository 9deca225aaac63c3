// The axes of charts, and the text on them.
'use strict';

const FONT = 'Helvetica, Arial, sans-serif';
const INK = '#1c2430';
const GREY = '#566070';
const PROBABILITIES = {min: 0, max: ({max}) => (max > 0.5 ? 1 : null)};
/** Whether the window is too narrow for names to stand beside a chart. */
const NARROW = matchMedia('screen and (max-width: 44rem)');
const ruler = document.createElement('canvas').getContext('2d');
ruler.font = `12px ${FONT}`;

/** A name for a chart. A long one loses its middle, since names tend to differ at their ends. */
function chartText(name, most = 44) {
  const letters = [...name];
  const text = letters.length <= most
    ? name
    : `${letters.slice(0, most / 2 - 1).join('')}…${letters.slice(-most / 2).join('')}`;
  return text in Object.prototype ? `${text} ` : text; // ECharts keeps texts as an object's keys.
}

const widest = (texts) => Math.max(0, ...texts.map((text) => ruler.measureText(text).width));
const placed = (scale, value) => (Number.isFinite(value) ? scale.place(value) : null);

function axis(name, scale, format = brief) {
  return {
    type: 'value',
    name: chartText(name, NARROW.matches ? 30 : 60) + (scale.isLogarithmic ? ' (log scale)' : ''),
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: {color: INK},
    axisLine: {onZero: false, lineStyle: {color: GREY}},
    axisLabel: {color: GREY, hideOverlap: true, formatter: (at) => format(scale.value(at)) ?? ''},
    splitLine: {lineStyle: {color: '#e8ebef'}},
    ...scale.axis,
  };
}

/** An axis of whole steps, from the first to the last of them. */
function stepAxis(name, steps) {
  const step = (at) => (Number.isInteger(at) ? String(at) : '');
  return {...axis(name, LINEAR, step), min: steps[0], max: steps.at(-1), minInterval: 1};
}

/** An axis with a place for each name, at 0, 1, 2 and so on. */
function nameAxis(name, names) {
  const crowded = widest(names) * names.length > (NARROW.matches ? 220 : 560);
  const label = (at) => (at in names ? chartText(names[at], crowded ? 20 : 44) : '');
  const plain = axis(name, LINEAR, label);
  return {
    ...plain,
    min: -0.5,
    max: names.length - 0.5,
    interval: 0.5,
    nameGap: crowded ? (NARROW.matches ? 126 : 96) : 28,
    axisTick: {show: false},
    splitLine: {lineStyle: {color: ['#e8ebef', 'transparent']}},
    axisLabel: {...plain.axisLabel, hideOverlap: NARROW.matches, rotate: crowded ? (NARROW.matches ? 70 : 40) : 0},
  };
}
