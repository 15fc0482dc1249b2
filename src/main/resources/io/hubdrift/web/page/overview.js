// All graphs in one list, with the most unusual latest window first.

import {byId, canvas, h, name, note, nothing, table} from './dom.js';
import {bindFilters, fillInPages} from './lists.js';
import {link} from './place.js';
import {count, period, title, weight, whole} from './words.js';

export const GRAPH_FILTERS = ['graphs'];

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
  /** @type {Column<GraphOverview>[]} */
  const columns = [
    {title: 'Graph', cell: graphLink},
    {title: 'Latest window', kind: 'wide', cell: latestWindow},
    {title: 'Alerts', kind: 'figure', cell: alertCount},
    {title: 'Ties that came or went', cell: change},
    {title: 'Recent windows', kind: 'wide', cell: sparkline},
    {title: 'Events', cell: events},
    {title: 'Nodes', kind: 'figure wide', cell: ({latest}) => latest.change && whole(latest.window.nodes)},
    {title: 'Led by', kind: 'wide', cell: leader},
  ];
  fillInPages(byId('graph-list'), graphs, (shown) => (graphs.length === 0
    ? nothing('No graph has that in its name.')
    : [h('p', {class: 'note', role: 'status'}, `${count(graphs.length, 'graph')}. Those that are far from their own `
        + 'usual come first, and then those with alerts. Those with no recent window come last.'),
    table('graphs', columns, shown, () => false)]));
}

/**
 * A graph opens on its last whole window, unless the link names a partial one.
 * @param {GraphOverview} overview
 */
const placeOf = ({graph, latest: {window}}) => ({graph, window: window.partial ? window.end : null});

/** @param {GraphOverview} overview */
const graphLink = (overview) =>
  h('a', {'href': link(placeOf(overview)), 'data-focus': `graph ${overview.graph}`}, name(overview.graph));

/** @param {GraphOverview} overview */
const latestWindow = ({latest: {window}}) => [period(window), window.partial && note('partial')];

/** @param {GraphOverview} overview */
const alertCount = ({graph, latest}) =>
  latest.alerts > 0 && h('a', {class: 'alarm', href: link({view: 'alerts', graph})}, `◆ ${latest.alerts}`);

/** @param {GraphOverview} overview */
function leader(overview) {
  const node = overview.latest.leader;
  return node && h('a', {href: link({view: 'node', ...placeOf(overview), node})}, name(node));
}

/** @param {GraphOverview} overview */
function change({latest, changes, usualChange, deviation}) {
  if (!latest.change || latest.status === 'first') {
    return note(latest.status === 'first' ? 'Its first window' : title(latest.status));
  }
  return againstUsual(changes[changes.length - 1], usualChange, deviation);
}

/** @param {GraphOverview} overview */
const events = ({latest, usualEvents, eventsDeviation = 0}) =>
  againstUsual(latest.window.events ?? 0, usualEvents, Math.max(0, eventsDeviation));

/** @type {(number: number, usual?: number, deviation?: number) => Content} */
function againstUsual(number, usual, deviation = 0) {
  const sign = Math.abs(deviation) < UNUSUAL ? '' : deviation > 0 ? ' ▲' : ' ▼';
  return [h(sign ? 'b' : 'span', {}, whole(number), sign),
    usual !== undefined && h('span', {class: 'note'}, ` usually ${weight(usual)}`)];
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
