// The menu of files to download: what `hubdrift export` writes, of the graph and the node that are shown.

import {url} from './api.js';
import {byId, fill, h, name} from './dom.js';

/** The most that a GEXF file holds. */
const MAX_MAPS = 500;

const menu = /** @type {HTMLDetailsElement} */ (byId('downloads'));

/**
 * @param {Record<string, string>} scope the graph, if it is not all of them
 * @param {View | null} view
 */
export function showDownloads(scope, view) {
  /** @type {(label: Content, kind: string, more?: Record<string, string>) => HTMLElement} */
  const tables = (label, kind, more = {}) => line(label,
    file('CSV', `export/${kind}`, {...scope, ...more, format: 'csv'}, `${kind}.csv`),
    file('JSON Lines', `export/${kind}`, {...scope, ...more, format: 'json'}, `${kind}.jsonl`));
  const hubs = file('CSV', 'graphs/-/reports', {...scope, limit: 'all', format: 'csv'}, 'hubs.csv');
  hubs.id = 'csv';
  fill(
    byId('files'),
    view && line('The hubs', hubs),
    tables('Everyone’s scores', 'scores'),
    view?.node && tables([name(view.node), '’s scores'], 'scores', {node: view.node}),
    tables('Alerts', 'alerts'),
    tables('Windows', 'windows'),
    view && maps(view));
}

/** @param {View} view */
function maps({place, windows, index}) {
  const last = windows[Math.min(windows.length, Math.max(index + 1, MAX_MAPS)) - 1];
  const range = {graph: place.graph, to: last.window.end, limit: String(MAX_MAPS)};
  const label = windows.length > MAX_MAPS ? `${MAX_MAPS} change maps` : 'Change maps';
  return line(label, file('GEXF', 'export/maps', range, 'maps.gexf'));
}

/** @type {(label: Content, ...files: HTMLElement[]) => HTMLElement} */
const line = (label, ...files) => h('li', {}, h('span', {}, label), files);

/** @type {(text: string, route: string, parameters: Record<string, string>, fileName: string) => HTMLElement} */
function file(text, route, parameters, fileName) {
  const download = [parameters.graph, parameters.node, fileName].filter(Boolean).join('-');
  return h('a', {href: url(route, parameters), download, 'data-focus': `${download} ${text}`}, text);
}

addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && menu.open) {
    menu.open = false;
    menu.querySelector('summary')?.focus();
  }
});
addEventListener('click', (event) => {
  menu.open &&= event.composedPath().includes(menu);
});
