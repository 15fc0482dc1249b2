// The menu of files to download: what `hubdrift export` writes, narrowed to what the page shows.

import * as api from './api.js';
import {byId, fill, h, name} from './dom.js';

/** The most that a GEXF file holds. */
const MAX_MAPS = 500;

const menu = /** @type {HTMLDetailsElement} */ (byId('downloads'));
const summary = /** @type {HTMLElement} */ (menu.querySelector('summary'));
let running = 0;

/** @param {Section} section */
export function showDownloads({id, graph, view, filters}) {
  const scope = filters ?? (graph ? {graph} : {});
  /** @type {(label: Content, kind: string, more?: Record<string, string>) => HTMLElement} */
  const tables = (label, kind, more = {}) => line(label,
    csv(`export/${kind}`, {...scope, ...more}, kind),
    file('JSON Lines', `export/${kind}`, {...scope, ...more, format: 'json'}, `${kind}.jsonl`));
  const hubs = csv('graphs/-/reports', {...scope, limit: 'all'}, 'hubs');
  hubs.id = 'csv';
  fill(byId('files'), id === 'alerts' ? tables('These alerts', 'alerts') : [
    scope.graphs && h('li', {class: 'note'}, 'Of the graphs in the list'),
    view && line('The hubs', hubs),
    tables('Everyone’s scores', 'scores'),
    view?.node && view.appearances.length > 0 && tables([name(view.node), '’s scores'], 'scores', {node: view.node}),
    tables('Alerts', 'alerts'),
    tables('Windows', 'windows'),
    view && maps(view)]);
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

/**
 * With a byte order mark, for Excel.
 * @type {(route: string, parameters: Record<string, string>, stem: string) => HTMLElement}
 */
const csv = (route, parameters, stem) => file('CSV', route, {...parameters, format: 'csv', bom: 'true'}, `${stem}.csv`);

/** @type {(text: string, route: string, parameters: Record<string, string>, fileName: string) => HTMLElement} */
function file(text, route, parameters, fileName) {
  const download = [parameters.graph, parameters.node, fileName].filter(Boolean).join('-');
  const href = api.url(route, parameters);
  const anchor = h('a', {href, download, 'data-focus': `${download} ${text}`}, text);
  anchor.onclick = (event) => {
    event.preventDefault();
    save(href, download);
  };
  return anchor;
}

/**
 * Hands a file to the browser only once all of it is here. By itself, a browser may keep an error or a part.
 * @param {URL} address
 * @param {string} download
 */
async function save(address, download) {
  const problem = byId('download-problem');
  problem.hidden = true;
  running++;
  fill(summary, 'Downloading…');
  try {
    const href = URL.createObjectURL(await api.file(address));
    h('a', {href, download}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  } catch (error) {
    const why = error instanceof api.ApiError ? error.message : 'Hubdrift could not be reached, or broke off';
    const close = h('button', {type: 'button'}, 'Close');
    close.onclick = () => problem.toggleAttribute('hidden', true);
    fill(problem, h('bdi', {}, download), ` was not saved: ${why}. `, close).hidden = false;
    menu.open = false;
  } finally {
    fill(summary, --running > 0 ? 'Downloading…' : 'Download');
  }
}

addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && menu.open) {
    menu.open = false;
    summary.focus();
  }
});
addEventListener('click', (event) => {
  menu.open &&= event.composedPath().includes(menu);
});
