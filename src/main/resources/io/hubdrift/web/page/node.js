// The chosen node: its ties in the chosen window, and the windows in which it stood out.

import {community} from './communities.js';
import {byId, facts, fill, h, joined, meter, name, names, note, nothing, table} from './dom.js';
import {drawNeighbourhood, tieCounts} from './neighbourhood.js';
import {ALL_DIRECTIONS, DIRECTIONS, link} from './place.js';
import {alertTitle} from './window.js';
import {count, period, score, whole} from './words.js';

/** @type {Record<string, string>} */
const LEGEND = {new: '⊕', kept: '○', gone: '⊗'};

/** @param {View} view */
export function showNode({pinned, report, node, appearances, otherGraphs}) {
  const card = byId('node');
  card.hidden = !node;
  if (!node) {
    return;
  }
  const hub = Object.values(report.hubs).flat().find((each) => each.node === node);
  const drawing = h('div', {id: 'neighbourhood'});
  const legend = hub && Object.entries(tieCounts(hub)).map(([kind, total]) =>
    h('li', {class: kind}, h('span', {'aria-hidden': true}, `${LEGEND[kind]} `), `${whole(total)} ${kind}`));
  fill(
    card,
    h('div', {class: 'heading'}, h('h2', {}, name(node), '’s ties'), legend && h('ul', {class: 'legend'}, legend)),
    hub ? drawing : nothing(name(node), ' is not among the hubs of this window, so the report does not list its ties.'),
    facts([...roles(hub), ...prospects(report, node, otherGraphs)]),
    h('h3', {}, 'When ', name(node), ' stood out'),
    appearances.length === 0 ? note('In none of the windows held here.') : history(appearances, pinned, node));
  if (hub) {
    drawNeighbourhood(drawing, hub, pinned);
  }
}

/** @param {Hub | undefined} hub */
function roles(hub) {
  const {roleBefore: was, roleAfter: is, moved} = hub ?? {};
  /** @type {(field: 'bridges' | 'core' | 'pageRank', format: (value: number) => string) => string} */
  const shift = (field, format) => [was, is].map((role) => (role ? format(role[field]) : '–')).join(' → ');
  return !was && !is ? [] : [
    [moved ? 'Moved from' : 'Was with', was && (moved || !is) && community(was.community)],
    [moved ? 'Moved to' : 'Community', is && community(is.community)],
    ['Role', `bridges ${shift('bridges', whole)} · core ${shift('core', whole)} · `
      + `PageRank ${shift('pageRank', (value) => value.toPrecision(2))}`],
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
  return [['Likely next', next.length > 0 && names(next)], ['Also a hub in', elsewhere[0] && joined(elsewhere, ', ')]];
}

/**
 * @param {Appearance[]} appearances
 * @param {Place} pinned
 * @param {string} node
 */
function history(appearances, pinned, node) {
  /** @param {Appearance} each */
  const scoreOf = (each) => each.hubs[pinned.direction]?.score;
  const best = d3.max(appearances, scoreOf) ?? 1;
  /** @param {Appearance} each */
  const windowLink = ({window, alerts}) => [
    h('a', {href: link({...pinned, node, window: window.end}), 'data-focus': `past ${window.end}`}, period(window)),
    ...alerts.map((alert) => h('span', {class: 'alarm', role: 'img', title: alertTitle(alert)}, ' ◆'))];
  /** @param {Hub | undefined} hub */
  const ties = (hub) => hub && `${whole(hub.degreeBefore)} → ${whole(hub.degreeAfter)}`;
  /** @param {number | undefined} value */
  const scoreCell = (value) => value && [score(value), meter(value / best)];
  /** @type {Column<Appearance>[]} */
  const columns = [
    {title: 'Window', cell: windowLink},
    ...ALL_DIRECTIONS.map((direction) => /** @type {Column<Appearance>} */ ({
      title: DIRECTIONS[direction],
      kind: direction === pinned.direction ? 'figure' : 'figure wide',
      cell: ({hubs}) => (hubs[direction] ? `#${hubs[direction].rank}` : '–'),
    })),
    {title: 'Score', kind: 'figure', cell: (each) => scoreCell(scoreOf(each))},
    {title: 'Ties', kind: 'figure', cell: ({hubs}) => ties(Object.values(hubs)[0])},
  ];
  return table(`past ${node}`, columns, [...appearances].reverse(), (each) => each.window.end === pinned.window);
}
