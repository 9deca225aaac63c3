// The kinds of chart: lines over an axis, groups of points, and a row of ranges for each policy.
//
// Names reach ECharts only as the results of formatter functions, and tooltips are elements.
// ECharts would read a format string's braces as fields, and a tooltip's string as HTML.
'use strict';

/** Separate strokes between pairs of points. */
function strokes(name, pairs, lineStyle) {
  const data = pairs.flatMap(([from, to]) => [[from[0], null], from, to]).slice(1);
  return {type: 'line', name, data, symbol: 'none', silent: true, lineStyle, tooltip: {show: false}};
}

/** A labelled upright rule at a place on the horizontal axis. */
function rule(at, text, position) {
  return {
    type: 'line',
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 20,
      lineStyle: {color: GREY, type: 'dashed'},
      label: {color: GREY, position, formatter: () => text},
      data: [{xAxis: at}],
    },
  };
}

function lineSeries(line, index, scale) {
  const name = String(index);
  const point = ({x, y}) => [x, placed(scale, y)];
  const hollow = {color: '#fff', borderColor: line.colour, borderWidth: 1.5};
  const bars = line.points.filter(({half}) => half > 0)
    .map(({x, y, half}) => [point({x, y: y - half}), point({x, y: y + half})]);
  return [{
    type: 'line',
    name,
    data: line.points.map((each) => (each.hollow ? {value: point(each), itemStyle: hollow} : point(each))),
    z: 3 + 1 / (1 + index), // The first line lies on top.
    step: line.step,
    symbol: line.symbol,
    symbolSize: 7,
    showSymbol: line.points.length <= 30,
    itemStyle: {color: line.colour},
    lineStyle: {type: line.dash, width: line.joined === false ? 0 : 1.8},
  }, strokes(name, bars, {color: line.colour, width: 1.2})];
}

/** The names of the lines. One that lies exactly beneath another says so. */
function legendTexts(lines) {
  const courses = lines.map(({points}) => points.map(({x, y}) => `${x} ${brief(y)}`).join());
  return lines.map(({name}, i) => {
    const first = courses.indexOf(courses[i]);
    return first === i ? chartText(name) : `${chartText(name, 30)} (as ${chartText(lines[first].name, 20)})`;
  });
}

/** Lists each line's value at the place under the pointer. */
function lineTooltip(lines, describeX) {
  return {
    trigger: 'axis',
    confine: true,
    formatter(hits) {
      const found = hits.filter((hit) => hit.seriesIndex % 2 === 0)
        .map((hit) => [lines[hit.seriesIndex / 2], lines[hit.seriesIndex / 2].points[hit.dataIndex]]);
      return element('div', {},
        found.length > 0 && strong(describeX(found[0][1].x)),
        found.map(([line, {y, text}]) =>
          element('div', {}, tagged(line), ': ', text ?? digits(y) ?? 'none')));
    },
  };
}

/**
 * Lines, each {name, colour, symbol, dash, points}, where a point is {x, y} with an optional
 * interval `half`, `text` and `hollow`. `mark` is an optional {x, text} to draw a rule at.
 */
function lineChart({title, xAxis, describeX, yName, yRange, lines, mark, ...scaling}) {
  const names = legendTexts(lines);
  const below = NARROW.matches;
  const bottom = xAxis.nameGap + 20 + (below ? 19 * lines.length + 6 : 0);
  return figure({
    title,
    height: (below ? 220 : Math.max(260, 22 * lines.length)) + bottom,
    values: lines.map((line) => line.points.map(({y}) => y)),
    ...scaling,
    options: (scale) => ({
      grid: {left: 76, right: below ? 16 : widest(names) + 74, top: 24, bottom},
      xAxis,
      yAxis: {...axis(yName, scale), nameGap: 58, ...(scale.isLogarithmic ? {} : yRange)},
      legend: {
        orient: 'vertical',
        ...(below ? {left: 0, bottom: 0} : {right: 0, top: 26}),
        itemGap: 7,
        itemWidth: 30,
        itemHeight: 10,
        align: 'left',
        data: lines.map((line, i) => String(i)),
        formatter: (i) => names[i],
      },
      tooltip: lineTooltip(lines, describeX ?? ((x) => `${xAxis.name} ${brief(x)}`)),
      series: [
        ...lines.flatMap((line, i) => lineSeries(line, i, scale)),
        ...(mark ? [rule(mark.x, mark.text, 'end')] : []),
      ],
    }),
  });
}

/** A group for each name, in which the lines' points stand side by side, unjoined. */
function groupChart({xName, names, lines, ...chart}) {
  const sideways = (index) => 0.7 * ((index + 0.5) / lines.length - 0.5);
  return lineChart({
    xAxis: nameAxis(xName, names),
    describeX: (x) => names[Math.round(x)],
    lines: lines.map((line, index) => ({
      ...line,
      joined: false,
      points: line.points.map((point, group) => ({...point, x: group + sideways(index)})),
    })),
    ...chart,
  });
}

/** A line's points from parallel lists. */
const zipped = (xs, ys) => ys.map((y, i) => ({x: xs[i], y}));

function rangeSeries(row, index, scale) {
  const point = (value) => [placed(scale, value), index];
  const stroke = (range, style) =>
    strokes('', range ? [range.map(point)] : [], {color: row.colour, ...style});
  const dot = (value, style) => ({type: 'scatter', data: [point(value)], z: 3, ...style});
  return [
    stroke(row.range, {width: 2}),
    stroke(row.box, {width: 13, opacity: 0.45}),
    dot(row.value, {symbol: row.symbol, symbolSize: 10, itemStyle: {color: row.colour, opacity: 1}}),
    dot(row.extra, {symbolSize: 8, itemStyle: {color: '#fff', borderColor: INK, opacity: 1}}),
  ].filter(({data}) => data.some(([x]) => x != null));
}

/**
 * A row for each {name, colour, symbol, value, text}, with an optional thin `range`, thick `box`
 * and hollow `extra` point. `mark` is an optional {x, text} to draw a rule at.
 */
function rangeChart({title, xName, format, rows, mark, fromZero, ...scaling}) {
  const above = NARROW.matches;
  const column = (text, position) => ({
    type: 'category',
    position,
    inverse: true,
    data: rows.map((row, i) => String(i)),
    axisTick: {show: false},
    axisLine: {show: false, onZero: false},
    axisLabel: {
      color: INK,
      interval: 0,
      formatter: (i) => text(rows[i]),
      ...(above ? {inside: true, margin: 2, verticalAlign: 'bottom', lineHeight: 30} : {margin: 14}),
    },
  });
  const name = (row) => chartText(row.name, above ? 26 : 44);
  const margin = (texts) => (above ? 0 : widest(texts)) + 24;
  const values = rows.map((row) => [row.value, row.extra, ...(row.range ?? [])]);
  const top = mark ? 24 : 8;
  return figure({
    title,
    height: (above ? 44 : 26) * rows.length + top + 48,
    values,
    ...scaling,
    options: (scale) => ({
      grid: {left: margin(rows.map(name)), right: margin(rows.map((row) => row.text)), top, bottom: 48},
      xAxis: {...axis(xName, scale, format), scale: !fromZero || scale.isLogarithmic},
      yAxis: [
        {...column(name, 'left'), splitArea: {show: true, areaStyle: {color: ['#fff0', '#8891']}}},
        column((row) => row.text, 'right'),
      ],
      series: [
        ...rows.flatMap((row, i) => rangeSeries(row, i, scale)),
        ...(mark ? [rule(scale.place(mark.x), mark.text, 'start')] : []),
      ],
    }),
  });
}

/** The parts of a row or a point that show an estimate with its 95% interval. */
function withInterval({mean, half, text}) {
  return {value: mean, y: mean, half, text, range: half > 0 ? [mean - half, mean + half] : undefined};
}
