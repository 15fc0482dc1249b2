// What the graph's past says of the chosen window: who joined the core, who drifts away, who is unusual, and who rises.

import {byId, canvas, fill, h, name, note} from './dom.js';
import {link} from './place.js';
import {isKnown, pointsOf} from './trends.js';
import {period, shift, tenths, ticks, whole} from './words.js';

const CHART = {height: 54, top: 7, left: 30, right: 5};

/** @typedef {{node: string, figure: string, window: Period}} Entry */

/** @param {View} view */
export function showPeople(view) {
  const {report, recent} = view;
  const {core, window} = report;
  byId('people').hidden = !core;
  if (!core) {
    return;
  }
  const tick = ticks(recent.map((each) => each.window));
  /**
   * Few join or drift in any one window, so those of the windows before it follow.
   * @template {{node: string}} Member
   * @param {(core: Core) => Member[]} members
   * @param {(member: Member) => string} figure
   */
  const lately = (members, figure) => [...recent].reverse().flatMap((each) => (each.core ? members(each.core) : [])
    .map((one) => ({node: one.node, window: each.window, figure: each === report ? figure(one) : tick(each.window)})));
  /** @param {Shift[]} nodes */
  const shifts = (nodes = []) =>
    nodes.map(({node, degreeBefore, degreeAfter}) => ({node, window, figure: shift(degreeBefore, degreeAfter)}));
  const nobody = core.warmingUp ? 'The core is warming up, which takes four windows.' : 'Nobody lately.';
  const chart = h('div', {id: 'core-size'});
  fill(
    byId('people'),
    list(view, 'Joined the core', 'With their standing',
      lately((each) => each.joined, (one) => tenths(one.standing)), nobody),
    list(view, 'Drifting away', 'With their usual and their recent partners',
      lately((each) => each.drifting, (one) => `${tenths(one.usual)} → ${tenths(one.recent)}`), nobody),
    list(view, 'Unusual', 'Far above their own usual score, with their partners', shifts(report.unusual), 'Nobody.'),
    list(view, 'Rising', 'With their partners', shifts(report.rising), 'Nobody.'),
    list(view, `Core of ${whole(core.size)}`, 'The highest standings, under the size of the core over time',
      core.members.map(({node, standing}) => ({node, window, figure: tenths(standing)})), 'Nobody.', chart));
  drawCoreSize(chart, view);
}

/**
 * @param {View} view
 * @param {string} title
 * @param {string} hint
 * @param {Entry[]} entries
 * @param {string} ifEmpty
 * @param {HTMLElement} [chart]
 */
function list({pinned, node: chosen}, title, hint, entries, ifEmpty, chart) {
  const items = entries.map(({node, figure, window}) => h(
    'li', {class: window.end !== pinned.window && 'earlier'},
    h('a', {
      'href': link({...pinned, view: 'node', window: window.end, node}),
      'data-focus': `${title} ${window.end} ${node}`,
      'aria-current': node === chosen,
    }, name(node)),
    h('span', {class: 'note'}, figure)));
  return h(
    'div', {},
    h('h2', {title: hint}, title),
    chart,
    items.length === 0 ? note(ifEmpty) : h(
      'ul', {'class': 'scroll', 'data-scroll': `${title} ${pinned.window}`, 'aria-label': `${title}. ${hint}`}, items));
}

/**
 * @param {HTMLElement} element
 * @param {View} view
 */
function drawCoreSize(element, {windows, index}) {
  const svg = canvas(element, CHART.height, `The size of the core since ${period(windows[0].window)}`);
  const x = d3.scaleLinear([0, Math.max(1, windows.length - 1)], [CHART.left, element.clientWidth - CHART.right]);
  const y = d3.scaleLinear([0, d3.max(windows, (each) => each.coreSize) || 1], [CHART.height - CHART.top, CHART.top]);
  const row = svg.append('g').attr('class', 'trend');
  row.selectAll('text').data(y.domain()).join('text')
    .attr('x', CHART.left - 6).attr('y', y).attr('dy', 4).attr('text-anchor', 'end').text(whole);
  const points = pointsOf(windows.map((each) => each.coreSize), x, y);
  row.append('path').attr('d', d3.line().defined(isKnown)(points));
  const [cx, cy] = points[index];
  row.append('circle').attr('cx', cx).attr('cy', cy).attr('r', 3);
}
