// What the browser test asks of a report's page.
var probe = {
  all: (selector) => [...document.querySelectorAll(selector)],
  texts: (selector) => probe.all(selector).map((node) => node.textContent.trim()),

  /** The titles of the charts that have no axis labels, no coloured mark, or a broken figure. */
  badCharts: () => probe.all('figure').filter((figure) => {
    const marks = [...figure.querySelectorAll('svg path')].filter((path) =>
      COLOURS.some((colour) => path.outerHTML.includes(colour)) && path.getBBox().width > 0);
    return marks.length === 0 || figure.querySelectorAll('svg text').length < 3
      || /NaN|Infinity|undefined/.test(figure.innerHTML);
  }).map((figure) => figure.querySelector('strong').textContent),

  /** The texts in charts that reach outside their chart or the window. */
  cutTexts: () => probe.all('.chart').flatMap((chart) => {
    const frame = chart.getBoundingClientRect();
    return [...chart.querySelectorAll('svg text')].filter((text) => {
      const {left, right, top, bottom} = text.getBoundingClientRect();
      return text.textContent.trim() && (left < frame.left - 1 || right > Math.min(frame.right, innerWidth) + 1
        || top < frame.top - 1 || bottom > frame.bottom + 1);
    }).map((text) => text.textContent);
  }),

  figure: (title) => probe.all('figure').find((figure) => figure.textContent.startsWith(title)),
  chart: (title) => echarts.getInstanceByDom(probe.figure(title).querySelector('.chart')),

  /** Follows a link in the contents. */
  visit: (page) => new Promise((done) => {
    addEventListener('hashchange', () => done(true), {once: true});
    probe.all('nav > a')[page].click();
  }),

  /** Points at the first series' first value, and gives the tooltip's text. */
  tooltip(title) {
    probe.chart(title).dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
    return probe.figure(title).querySelector('.chart > div:last-child').textContent;
  },
};
