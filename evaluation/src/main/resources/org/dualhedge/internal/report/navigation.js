// Shows one page at a time, so that a report of many problems opens as fast as a report of one.
// The address ends in #PAGE or #PAGE.SECTION, both counted from zero.
'use strict';

const pages = results.plans ? solvePages() : studyPages();
let shownPage;

function showPage(index) {
  const {title, build} = pages[index];
  const main = document.querySelector('main');
  document.title = `${title} – dualhedge`;
  main.replaceChildren(...present([element('h1', {}, title), build()]));
  const sections = element('div', {className: 'sections'}, [...main.querySelectorAll('h2')]
    .map((heading, i) => element('a', {href: `#${index}.${i}`}, heading.textContent)));
  document.querySelector('nav').replaceChildren(...present(pages.map((page, i) => [
    element('a', {href: `#${i}`, ariaCurrent: i === index ? 'page' : null}, page.title),
    i === index && sections,
  ])));
  drawFigures();
  shownPage = index;
}

function followAddress() {
  const [page, heading] = location.hash.slice(1).split('.').map(Number);
  const index = page in pages ? page : 0;
  if (index !== shownPage) showPage(index);
  (document.querySelectorAll('h2')[heading] ?? document.body).scrollIntoView();
}

addEventListener('hashchange', followAddress);
NARROW.addEventListener('change', () => showPage(shownPage));
followAddress();
