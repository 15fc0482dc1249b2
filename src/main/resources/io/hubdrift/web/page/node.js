// The chosen node: its ties in the chosen window, and its history.

import {alertLine, alertLink} from './alerts.js';
import {community} from './communities.js';
import {byId, facts, fill, h, joined, meter, name, names, note, nothing, table} from './dom.js';
import {drawNeighbourhood, tiesOf} from './neighbourhood.js';
import {label} from './labels.js';
import {link} from './place.js';
import {absence, drawTrends, standingText} from './trends.js';
import {count, period, score, shift, tenths, title, until, whole} from './words.js';

/** @type {Record<string, string>} */
const LEGEND = {new: '⊕', kept: '○', gone: '⊗'};
/** How many windows the table lists at once. */
const ROWS = 200;

/** @param {View} view */
export function showNode(view) {
  const {pinned, report, node, appearances, otherGraphs, partners} = view;
  const card = byId('node');
  card.hidden = !node;
  if (!node) {
    return;
  }
  const hub = Object.values(report.hubs).flat().find((each) => each.node === node);
  const here = appearances.find((each) => each.window.end === pinned.window);
  const [drawing, trends] = [h('div', {id: 'neighbourhood'}), h('div', {id: 'trends'})];
  const ties = tiesOf(hub, partners);
  const legend = ties && Object.entries(ties.counts).map(([kind, total]) =>
    h('li', {class: kind}, h('span', {'aria-hidden': true}, `${LEGEND[kind]} `), `${whole(total)} ${kind}`));
  const alerts = appearances.flatMap((each) => each.alerts).reverse().map((alert) =>
    alertLine(alert, h('a', {href: alertLink(alert), 'data-focus': `past ${alert.id}`}, until(alert.windowEnd))));
  fill(card, h(
    'div', {class: 'columns'},
    h('div', {},
      h('div', {class: 'heading'}, h('h2', {}, name(node), ' over time'),
        h('a', {'href': link({view: 'alerts', node}), 'data-focus': 'own alerts'}, 'Alerts and mutes')),
      appearances.length === 0 ? note('In none of the windows held here.') : [trends, history(view, node)]),
    h('div', {},
      h('div', {class: 'heading'}, h('h3', {}, period(report.window)), legend && h('ul', {class: 'legend'}, legend)),
      !hub && nothing(name(node), ` ${besideHubs(view)}.`),
      ties && drawing,
      facts([['Id', !label(node).includes(node) && h('bdi', {}, node)], ['Behind it', behind(view)],
        ['Standing', here?.standing !== undefined && title(standingText(here))], ...roles(hub),
        ...prospects(report, node, otherGraphs)]),
      alerts.length > 0 && h('ul', {'class': 'scroll', 'data-scroll': `alerts ${node}`}, alerts))));
  if (appearances.length > 0) {
    drawTrends(trends, view);
  }
  if (ties) {
    drawNeighbourhood(drawing, node, ties, pinned);
  }
}

/**
 * Of a node that is not a hub of the window.
 * @param {View} view
 */
function besideHubs({appearances, pinned, windows, index}) {
  const here = appearances.find((each) => each.window.end === pinned.window);
  if (here?.degreeAfter === undefined) {
    return absence(windows[index]);
  }
  return `${here.rank ? `is number ${whole(here.rank)}` : 'has no rank'} in this window, and went from `
    + `${whole(here.degreeBefore ?? 0)} to ${count(here.degreeAfter, 'partner')}`;
}

/**
 * Of a group: the members whose ties to other groups changed most, each with a link into the graph of people.
 * @param {View} view
 */
function behind({report: {grouping}, node: chosen, pinned}) {
  const members = grouping?.groups.find(({group}) => group === chosen)?.members ?? [];
  return members.length > 0 && h('ul', {id: 'behind'}, members.map(({node, before, after}) => h(
    'li', {},
    h('a', {href: link({graph: grouping?.graph, window: pinned.window, node}), 'data-focus': `by ${node}`}, name(node)),
    h('span', {class: 'note'}, ` ${whole(before)} → ${whole(after)} with other groups`))));
}

/** @param {Hub | undefined} hub */
function roles(hub) {
  const {roleBefore: was, roleAfter: is, moved} = hub ?? {};
  /** @type {(field: 'bridges' | 'core' | 'pageRank', format: (value: number) => string) => string} */
  const moves = (field, format) => [was, is].map((role) => (role ? format(role[field]) : '–')).join(' → ');
  return !was && !is ? [] : [
    [moved ? 'Moved from' : 'Was with', was && (moved || !is) && community(was.community)],
    [moved ? 'Moved to' : 'Community', is && community(is.community)],
    ['Role', `bridges ${moves('bridges', whole)} · k-core ${moves('core', whole)} · `
      + `PageRank ${moves('pageRank', (value) => value.toPrecision(2))}`],
  ];
}

/**
 * @param {WindowReport} report
 * @param {string} node
 * @param {OtherGraph[]} otherGraphs
 */
function prospects(report, node, otherGraphs) {
  const next = [...report.hubs.emerging, ...report.alerts].find((each) => each.node === node)?.likelyNext ?? [];
  const elsewhere = otherGraphs.map(({graph, windows, lastWindowEnd}) => [
    h('a', {href: link({graph, node, window: lastWindowEnd}), 'data-focus': `in ${graph}`}, name(graph)),
    h('span', {class: 'note', title: count(windows, 'window')}, `\u00a0×${windows}`)]);
  return [['Likely next', next.length > 0 && names(next)], ['Also a hub in',
    elsewhere[0] && h('div', {'class': 'scroll', 'data-scroll': `graphs of ${node}`}, joined(elsewhere, ', '))]];
}

/**
 * @param {View} view
 * @param {string} node
 */
function history({appearances, pinned}, node) {
  const best = d3.max(appearances, (each) => each.score) || 1;
  /** @param {Appearance} each */
  const windowLink = ({window, alerts}) => [
    h('a', {href: link({...pinned, node, window: window.end}), 'data-focus': `past ${window.end}`}, period(window)),
    ...alerts.map((alert) => h('span', {class: 'alarm', role: 'img', title: title(alert.type)}, ' ◆'))];
  /** @type {Column<Appearance>[]} */
  const columns = [
    {title: 'Window', cell: windowLink},
    {
      title: 'Standing',
      kind: 'figure loose',
      cell: ({standing, inCore}) => standing !== undefined && [inCore && 'core · ', tenths(standing)],
    },
    {title: 'Rank', kind: 'figure', cell: ({rank}) => (rank ? `#${whole(rank)}` : '–')},
    {title: 'Score', kind: 'figure', cell: (each) => (each.score ? [score(each.score), meter(each.score / best)] : '')},
    {
      title: 'Partners',
      kind: 'figure',
      cell: (each) => each.degreeAfter !== undefined && shift(each.degreeBefore, each.degreeAfter),
    },
  ];
  const here = d3.bisector((/** @type {Appearance} */ each) => Date.parse(each.window.end))
    .left(appearances, Date.parse(pinned.window ?? ''));
  const first = Math.max(0, Math.min(here - ROWS / 2, appearances.length - ROWS));
  const rows = appearances.slice(first, first + ROWS).reverse();
  return [
    table(`past ${node} ${first}`, columns, rows, (each) => each.window.end === pinned.window),
    appearances.length > ROWS && note(`The table has the ${ROWS} nearest of ${count(appearances.length, 'window')}. `
      + 'Click the chart for others.')];
}
