// The frame of every chart: its caption, its choice of scale, and saving it as SVG.
'use strict';

const PRINTED_WIDTH = 680;
const figures = new Map();

/**
 * A chart with its controls. `options` maps a scale to ECharts options, and `values` holds each
 * series' values on that scale. It is drawn by `drawFigures`, once it is on the page.
 */
function figure({title, height, values, options, log = spansDecades(values), depth}) {
  const area = element('div', {className: 'chart', role: 'img', ariaLabel: title});
  area.style.height = `${height}px`;
  const logBox = element('input', {type: 'checkbox', checked: log, onchange: draw});
  function draw() {
    const chart = echarts.getInstanceByDom(area) ?? echarts.init(area, null, {renderer: 'svg'});
    chart.setOption({
      animation: false,
      backgroundColor: '#fff',
      textStyle: {fontFamily: FONT},
      ...options(logBox.checked ? logarithmic(values, depth) : LINEAR),
    }, {notMerge: true});
  }
  figures.set(area, draw);
  return element('figure', {},
    element('figcaption', {},
      strong(title),
      element('label', {}, logBox, ' Log scale'),
      element('button', {onclick: () => saveSvg(area, title)}, 'Save SVG')),
    area);
}

/** Draws the figures that have come on to the page, and frees those that have left it. */
function drawFigures() {
  for (const [area, draw] of figures) {
    const chart = echarts.getInstanceByDom(area);
    if (area.isConnected && !chart) {
      draw();
    } else if (!area.isConnected && chart) {
      chart.dispose();
      figures.delete(area);
    }
  }
}

/** The browser writes the XML, so that whatever is text on the page is text in the file. */
function saveSvg(area, title) {
  const svg = area.querySelector('svg').cloneNode(true);
  svg.removeAttribute('style');
  svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
  const xml = new XMLSerializer().serializeToString(svg).replace(/[\ufffe\uffff]/g, '\ufffd');
  download(`${document.querySelector('h1').textContent} ${title}`, 'svg', 'image/svg+xml', xml);
}

function resizeFigures(width) {
  for (const area of figures.keys()) {
    const chart = echarts.getInstanceByDom(area);
    chart?.resize({width});
    chart?.getZr().flush(); // Printing does not wait for the next frame.
  }
}

addEventListener('resize', () => resizeFigures('auto'));
addEventListener('beforeprint', () => resizeFigures(PRINTED_WIDTH));
addEventListener('afterprint', () => resizeFigures('auto'));
