// Loads what the address asks for, has each part of the page show it, and looks for news every two seconds.

import * as api from './api.js';
import {showCommunities} from './communities.js';
import {byId, fill, h, keepingPlace, name} from './dom.js';
import {showNode} from './node.js';
import {current, go, link} from './place.js';
import {showRanks} from './ranks.js';
import {startSearch} from './search.js';
import {showStatus} from './status.js';
import {showTimeline} from './timeline.js';
import {showHubs, showWindow} from './window.js';
import {count, period, useZone} from './words.js';

const POLL_MS = 2000;
const RECENT_WINDOWS = 12;

const select = /** @type {HTMLSelectElement} */ (byId('graph'));

/** @type {View | null | undefined} */
let view = null;
/** @type {string | null} */
let shownKey = null;
let latestRefresh = 0;
let pending = 0;

async function refresh() {
  const turn = ++latestRefresh;
  pending++;
  try {
    const [overview, status] = await Promise.all([api.overview(), api.status()]);
    const place = current();
    const holding = place.graph ? overview.graphs.find(({graph}) => graph === place.graph) : overview.graphs[0];
    const key = JSON.stringify([place, holding ?? [overview.loading, overview.graphs.length]]);
    const next = key === shownKey ? view : holding && await load({...place, graph: holding.graph}, holding, overview);
    if (turn === latestRefresh) {
      showGraphs(overview.graphs, holding);
      showStatus(status);
      if (key !== shownKey) {
        view = next;
        keepingPlace(() => (view ? draw(view) : showEmpty(overview, place)));
        shownKey = key;
      }
      showProblem(overview.problem ?? view?.problem ?? (view && !overview.ready && (
        'This instance is not ready: it is waiting for Kafka, or for tasks to move. Reports may be late.')));
    }
  } catch (error) {
    showError(error);
  } finally {
    pending--;
  }
}

/**
 * @param {View['place']} place
 * @param {CachedGraph} holding
 * @param {Overview} overview
 * @returns {Promise<View>}
 */
async function load(place, holding, {zone}) {
  useZone(zone);
  const windows = await api.windows(place.graph);
  const wanted = windows.findIndex(({window}) => +new Date(window.end) === +new Date(place.window ?? NaN));
  const index = wanted < 0 ? windows.length - 1 : wanted;
  const recent = await api.reports(place.graph, windows[index].window.end, RECENT_WINDOWS);
  const report = recent[recent.length - 1];
  const node = place.node ?? report.hubs[place.direction][0]?.node;
  return {
    place,
    pinned: {...place, window: report.window.end},
    holding,
    zone,
    windows,
    index,
    recent,
    report,
    node,
    ...(node ? await api.history(place.graph, node) : {appearances: [], otherGraphs: []}),
    problem: place.window && wanted < 0 ? `No window that ends at ${place.window} is held. This is the latest.` : null,
  };
}

/** @param {View} shown */
function draw(shown) {
  showParts(true);
  [showTimeline, showWindow, showHubs, showRanks, showCommunities, showNode].forEach((show) => show(shown));
  const {graph, dropped} = shown.holding;
  byId('dropped').hidden = dropped === 0;
  fill(byId('dropped'), `Not shown: ${count(dropped, 'earlier window')}. A larger --page-memory holds more.`);
  byId('csv').setAttribute('href', api.csvUrl(graph).href);
  byId('csv').setAttribute('download', `hubs-${graph}.csv`);
  document.title = `${graph} · ${period(shown.report.window)} · Hubdrift`;
}

/**
 * @param {Overview} overview
 * @param {Place} place
 */
function showEmpty({graphs, loading}, place) {
  showParts(false);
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

/** @param {boolean} hasView */
function showParts(hasView) {
  ['content', 'csv', 'share'].forEach((id) => {
    byId(id).hidden = !hasView;
  });
  byId('empty').hidden = hasView;
  byId('search').toggleAttribute('disabled', !hasView);
}

/**
 * @param {CachedGraph[]} graphs
 * @param {CachedGraph | undefined} holding
 */
function showGraphs(graphs, holding) {
  const names = graphs.map(({graph}) => graph);
  // Refilling a list that is open would close it.
  if (JSON.stringify(names) !== JSON.stringify([...select.options].map((option) => option.value))) {
    fill(select, names.map((graph) => h('option', {value: graph}, graph)));
  }
  if (select.value !== holding?.graph) {
    select.value = holding?.graph ?? '';
  }
  select.disabled = names.length === 0;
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
  const isCutOff = error.name === 'TimeoutError' || /fetch|load failed/i.test(error.message);
  showProblem(isCutOff ? 'Cannot reach Hubdrift. This page keeps trying.' : `Something went wrong: ${error.message}`);
}

async function share() {
  const place = {...view?.pinned, node: view?.node};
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

select.onchange = () => go({graph: select.value});
byId('share').onclick = share;
startSearch(() => view?.place.graph ?? '', showError);
addEventListener('hashchange', refresh);
addEventListener('resize', () => keepingPlace(() => view && draw(view)));
setInterval(() => pending === 0 && !document.hidden && refresh(), POLL_MS);
refresh();
