// All graphs in one list, with the most unusual latest window first.

import {byId, canvas, h, name, note, nothing, table} from './dom.js';
import {bindFilters, fillInPages} from './lists.js';
import {link} from './place.js';
import {count, period, title, weight, whole} from './words.js';

const BAR = 5;
const BAR_HEIGHT = 22;
/** In robust standard deviations. */
const UNUSUAL = 3;

/**
 * @param {GraphOverview[]} graphs
 * @param {Record<string, string>} filters
 */
export function showOverview(graphs, filters) {
  bindFilters(byId('graph-filters'), filters);
  const matching = graphs.filter(({graph}) => folded(graph).includes(folded(filters.q ?? '').trim()));
  /** @type {Column<GraphOverview>[]} */
  const columns = [
    {title: 'Graph', cell: ({graph}) => h('a', {href: link({graph}), 'data-focus': `graph ${graph}`}, name(graph))},
    {title: 'Latest window', kind: 'wide', cell: ({latest}) => period(latest.window)},
    {title: 'Alerts', kind: 'figure', cell: alertCount},
    {title: 'Ties that came or went', cell: change},
    {title: 'Recent windows', kind: 'wide', cell: sparkline},
    {title: 'Nodes', kind: 'figure wide', cell: ({latest}) => latest.change && whole(latest.window.nodes)},
    {title: 'Led by', kind: 'wide', cell: leader},
  ];
  fillInPages(byId('graph-list'), matching, (shown) => (matching.length === 0
    ? nothing('No graph has that in its name.')
    : [h('p', {class: 'note', role: 'status'}, `${count(matching.length, 'graph')}. Those with alerts come first, `
        + 'and then those whose change is furthest from their own usual. Those with no recent window come last.'),
    table('graphs', columns, shown, () => false)]));
}

/** @param {string} text */
const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** @param {GraphOverview} overview */
const alertCount = ({graph, latest}) =>
  latest.alerts > 0 && h('a', {class: 'alarm', href: link({view: 'alerts', graph})}, `◆ ${latest.alerts}`);

/** @param {GraphOverview} overview */
const leader = ({graph, latest}) =>
  latest.leader && h('a', {href: link({view: 'node', graph, node: latest.leader})}, name(latest.leader));

/** @param {GraphOverview} overview */
function change({latest, changes, usualChange, deviation = 0}) {
  if (!latest.change || latest.status === 'first') {
    return note(latest.status === 'first' ? 'Its first window' : title(latest.status));
  }
  const sign = Math.abs(deviation) < UNUSUAL ? '' : deviation > 0 ? ' ▲' : ' ▼';
  return [h(sign ? 'b' : 'span', {}, whole(changes[changes.length - 1]), sign),
    usualChange !== undefined && h('span', {class: 'note'}, ` usually ${weight(usualChange)}`)];
}

/** @param {GraphOverview} overview */
function sparkline({changes}) {
  const element = h('div', {class: 'sparkline'});
  const height = d3.scaleLinear([0, Math.max(1, ...changes)], [1, BAR_HEIGHT]);
  canvas(element, BAR_HEIGHT, changes.join(', ')).selectAll('rect').data(changes).join('rect')
    .attr('x', (value, i) => i * BAR).attr('width', BAR - 1)
    .attr('y', (value) => BAR_HEIGHT - height(value)).attr('height', height);
  return element;
}
