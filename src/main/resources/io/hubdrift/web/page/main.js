// Shows the section that the address asks for, and looks for news every two seconds.

import {ALERT_FILTERS, loadAlerts} from './alerts.js';
import * as api from './api.js';
import {loadComparison} from './compare.js';
import {byId, fill, h, keepingPlace, name} from './dom.js';
import {showDownloads} from './downloads.js';
import {loadGraph, showGraph} from './graph.js';
import {GRAPH_FILTERS, showOverview} from './overview.js';
import {current, go, link, parts, section} from './place.js';
import {stopPlaying} from './player.js';
import {startSearch} from './search.js';
import {showStatus} from './status.js';
import {period, useZone} from './words.js';

const POLL_MS = 2000;

const select = /** @type {HTMLSelectElement} */ (byId('graph'));

/** @type {(Section & {key: string, address: string}) | null} */
let shown = null;
/** The graph that the search box looks in. */
let searched = '';
let latestRefresh = 0;
let pending = 0;
let reloads = 0;
let drawnWidth = 0;

async function refresh() {
  const turn = ++latestRefresh;
  pending++;
  try {
    // The status says why the history is away, so it is shown whatever becomes of the rest.
    const [overview] = await Promise.all([api.overview(), api.status().then(showStatus)]);
    const address = location.hash;
    const {id, holding} = choose(overview);
    const key = JSON.stringify([
      address, id, overview.loading, id === 'content' ? holding : overview.graphs, overview.actionsRevision, reloads]);
    const next = key === shown?.key ? shown : {...await load(id, holding, overview), key, address};
    if (turn === latestRefresh) {
      showHeader(overview.graphs, next);
      if (next !== shown) {
        const hasMoved = address !== shown?.address;
        shown = next;
        draw(next, hasMoved);
      }
      showProblem(overview.problem ?? next.view?.problem ?? (id !== 'empty' && !overview.ready && (
        'This instance is not ready: it is waiting for Kafka, or for tasks to move. Reports may be late.')));
    }
  } catch (error) {
    showError(error);
  } finally {
    pending--;
  }
}

/**
 * An address that names nothing opens the only graph, or the list if there are several.
 * @param {Overview} overview
 */
function choose({graphs}) {
  const wanted = current().graph;
  const holding = graphs.find(({graph}) => graph === wanted);
  if (graphs.length === 0 || (wanted && !holding)) {
    return {id: 'empty', holding};
  }
  if (section() === 'alerts') {
    return {id: 'alerts', holding};
  }
  const isList = section() === 'graphs' || (!wanted && graphs.length > 1);
  return isList ? {id: 'overview', holding} : {id: 'content', holding: holding ?? graphs[0]};
}

/**
 * @param {string} id
 * @param {HeldGraph | undefined} holding
 * @param {Overview} overview
 * @returns {Promise<Section>}
 */
async function load(id, holding, overview) {
  useZone(overview.zone);
  const place = current();
  const graph = holding?.graph;
  if (id === 'content' && holding && (place.before || place.after)) {
    const show = await loadComparison({...place, graph: holding.graph}, overview.zone);
    return {id, graph, view: null, title: `${graph} · ${place.before} and ${place.after} · `, show};
  }
  if (id === 'content' && holding) {
    const view = await loadGraph({...place, graph: holding.graph}, holding, overview, shown?.view ?? null);
    return {id, graph, view, title: `${graph} · ${period(view.report.window)} · `, show: () => showGraph(view)};
  }
  if (id === 'alerts') {
    return {id, graph, view: null, title: 'Alerts · ', ...await loadAlerts()};
  }
  if (id === 'overview') {
    const filters = parts(GRAPH_FILTERS);
    const graphs = await api.mostUnusual(filters);
    return {id, view: null, filters, title: 'Graphs · ', show: () => showOverview(graphs, filters)};
  }
  return {id, view: null, title: '', show: () => showEmpty(overview, place)};
}

/**
 * @param {Section} next
 * @param {boolean} hasMoved whether the reader asked for it, and it is not just news
 */
function draw(next, hasMoved) {
  const {id, view, title, show} = next;
  const isOtherSection = byId(id).hidden;
  ['empty', 'overview', 'alerts', 'content'].forEach((each) => {
    byId(each).hidden = each !== id;
  });
  byId('share').hidden = id !== 'content';
  byId('downloads').hidden = id === 'empty';
  drawnWidth = innerWidth;
  document.title = `${title}Hubdrift`;
  if (!view) {
    stopPlaying();
  }
  /** @type {(wanted: string, text: string, place: Address) => HTMLElement} */
  const tab = (wanted, text, place) =>
    h('a', {href: link(place), 'aria-current': id === wanted, 'data-focus': `all ${text}`}, text);
  keepingPlace(() => {
    fill(byId('sections'), tab('overview', 'Graphs', {view: 'graphs'}), tab('alerts', 'Alerts', {view: 'alerts'}));
    showDownloads(next);
    show();
  });
  if (hasMoved && view && section() === 'node') {
    byId('node').focus();
    byId('node').scrollIntoView();
  } else if (isOtherSection) {
    scrollTo(0, 0);
  }
}

/**
 * @param {Overview} overview
 * @param {Place} place
 */
function showEmpty({graphs, loading}, place) {
  /** @type {(title: string, ...lines: Content[]) => HTMLElement} */
  const say = (title, ...lines) =>
    fill(byId('empty'), h('h1', {}, title), lines.map((line) => h('p', {}, line)));
  if (loading) {
    say('Starting', 'Hubdrift is connecting to Kafka, and reading the reports so far.');
  } else if (graphs.length > 0) {
    say('No such graph', ['There is no report of ', name(place.graph ?? ''), '.'], h('a', {href: '#'}, 'Show another'));
  } else {
    say('No reports yet', 'The first comes when a window closes, and this page will then show it.',
      ['To send a file of events: ', h('code', {}, 'hubdrift send FILE')]);
  }
}

/**
 * @param {HeldGraph[]} graphs
 * @param {Section} next
 */
function showHeader(graphs, {graph = ''}) {
  const names = ['', ...graphs.map((each) => each.graph)];
  // Refilling a list that is open would close it.
  if (JSON.stringify(names) !== JSON.stringify([...select.options].map((option) => option.value))) {
    fill(select, names.map((value) => h('option', {value}, value || 'All graphs')));
  }
  if (select.value !== graph) {
    select.value = graph;
  }
  select.disabled = graphs.length === 0;
  searched = graphs.length === 1 ? graphs[0].graph : graph;
  byId('search').toggleAttribute('disabled', !searched);
}

/** @param {string | false | null | undefined} text */
function showProblem(text) {
  const problem = byId('problem');
  problem.hidden = !text;
  if (text && problem.textContent !== text) {
    problem.textContent = text;
  }
}

/** @param {unknown} thrown */
function showError(thrown) {
  const error = /** @type {Error} */ (thrown);
  const isGateway = error instanceof api.ApiError && [502, 504].includes(error.status);
  const isCutOff = isGateway || error.name === 'TimeoutError' || /fetch|load failed/i.test(error.message);
  showProblem(isCutOff ? 'Cannot reach Hubdrift. This page keeps trying.' : `Something went wrong: ${error.message}`);
}

async function share() {
  const place = shown?.view?.pinned ?? {...current(), graph: shown?.graph};
  go(place);
  try {
    await navigator.clipboard.writeText(location.origin + location.pathname + link(place));
    byId('share').textContent = 'Copied';
  } catch {
    // The clipboard is for HTTPS and localhost only.
    byId('share').textContent = 'It is in the address bar';
  }
  setTimeout(() => fill(byId('share'), 'Copy link'), 2500);
}

select.onchange = () => go(shown?.id === 'alerts'
  ? {view: 'alerts', ...parts(ALERT_FILTERS), graph: select.value}
  : {view: select.value ? null : 'graphs', graph: select.value});
byId('share').onclick = share;
startSearch(() => searched, showError);
addEventListener('hashchange', refresh);
addEventListener('stale', () => {
  reloads++;
  refresh();
});
// A phone changes the height as its address bar slides away, and a redraw then would stop the scrolling.
addEventListener('resize', () => shown && drawnWidth !== innerWidth && draw(shown, false));
setInterval(() => pending === 0 && !document.hidden && refresh(), POLL_MS);
refresh();
