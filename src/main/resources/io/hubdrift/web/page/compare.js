// Two periods of the reader's choice, ranked from the archive of ties and shown as a window is.

import * as api from './api.js';
import {byId, fill, h} from './dom.js';
import {showMap} from './map.js';
import {go, link} from './place.js';
import {showHubs, showWindow} from './window.js';

const form = /** @type {HTMLFormElement} */ (byId('periods'));
/** @param {string} field */
const input = (field) => /** @type {HTMLInputElement} */ (form.elements.namedItem(field));

/**
 * Gives what shows the comparison, or why there is none. The server holds each request for a moment while it works.
 * @param {View['place']} place
 * @param {string} zone
 * @returns {Promise<() => void>}
 */
export async function loadComparison(place, zone) {
  const address = location.hash;
  let answer;
  try {
    do {
      answer = await api.comparison(place.graph, place.before ?? '', place.after ?? '');
      fill(byId('periods-note'), !answer.report && 'Ranking the two periods…');
    } while (!answer.report && location.hash === address);
  } catch (error) {
    if (!(error instanceof api.ApiError) || error.status >= 500) {
      throw error;
    }
    return () => showPeriods(place, 'refused', `${error.message}.`);
  }
  const {report, map} = answer;
  if (!report || !map) {
    return () => undefined; // The reader has moved on.
  }
  /** @type {PairView} */
  const view = {
    place, pinned: place, zone, report, recent: [report], maps: [map], node: place.node ?? undefined, alerts: [],
    index: 0, windows: [{status: report.status, window: report.window, alerts: 0, scoresKept: 'all'}],
  };
  return () => {
    showPeriods(place, 'comparing', h('a', {href: link({graph: place.graph})}, 'Back to the windows'));
    [showWindow, showHubs, showMap].forEach((show) => show(view));
  };
}

/**
 * The mode says which of the graph's cards are shown.
 * @param {View['place']} place
 * @param {'' | 'comparing' | 'refused'} mode
 * @param {Content} note
 */
export function showPeriods({graph, before, after}, mode, note) {
  byId('content').className = mode;
  fill(byId('periods-note'), note);
  if (mode && !form.contains(document.activeElement)) {
    [input('before').value, input('after').value] = [before ?? '', after ?? ''];
  }
  form.onsubmit = (event) => {
    event.preventDefault();
    go({graph, before: input('before').value, after: input('after').value});
  };
}
