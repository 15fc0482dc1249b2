// The page of one graph: loads what a place needs, and has each part show it.

import * as api from './api.js';
import {showCommunities} from './communities.js';
import {showPeriods} from './compare.js';
import {findWindow} from './dates.js';
import {byId, fill} from './dom.js';
import {showMap} from './map.js';
import {showNode} from './node.js';
import {showPartners} from './partners.js';
import {showPeople} from './people.js';
import {showPlayer} from './player.js';
import {showRanks} from './ranks.js';
import {showTimeline} from './timeline.js';
import {showHubs, showWindow} from './window.js';
import {count} from './words.js';

const RECENT_WINDOWS = 12;

/**
 * @param {View['place']} asked
 * @param {HeldGraph} holding
 * @param {Overview} overview
 * @param {View | null} earlier what is shown now, of which much holds for the next window too
 * @returns {Promise<View>}
 */
export async function loadGraph(asked, holding, {zone, eventUrl}, earlier) {
  const {graph} = asked;
  const same = JSON.stringify(holding) === JSON.stringify(earlier?.holding) ? earlier : null;
  const windows = same?.windows ?? await api.windows(graph);
  const {index, isNamed, problem} = findWindow(windows, asked);
  const {end} = windows[index].window;
  const place = {...asked, window: isNamed ? end : null};
  // Each map is laid out from the one before. The runs start at fixed windows, so every way here gives one picture.
  const run = windows.slice(Math.max(0, index - (index + holding.dropped) % RECENT_WINDOWS), index + 1);
  const [recent, maps, alerts] = await Promise.all([
    api.reports(graph, end, RECENT_WINDOWS),
    Promise.all(run.map(({window}) =>
      same?.maps.find((map) => map.window.end === window.end) ?? api.changeMap(graph, window.end))),
    windows[index].alerts > 0 ? api.alerts({graph: place.graph, from: end, to: end}) : [],
  ]);
  const report = recent[recent.length - 1];
  const node = place.node ?? report.hubs[place.direction][0]?.node;
  const [{appearances, otherGraphs}, partners] = await Promise.all([
    same && same.node === node
      ? same
      : node ? api.history(graph, node, {limit: 'all', hubs: 'false'}) : {appearances: [], otherGraphs: []},
    node && !report.grouping ? api.partners(graph, node, end) : [],
  ]);
  return {
    place,
    pinned: {...place, window: report.window.end},
    holding,
    zone,
    windows,
    index,
    recent,
    report,
    maps,
    alerts,
    node,
    appearances,
    otherGraphs,
    partners,
    eventUrl,
    problem,
  };
}

/** @param {View} view */
export function showGraph(view) {
  showPeriods(view.place, '', null);
  [showTimeline, showWindow, showPeople, showHubs, showMap, showPlayer, showRanks, showCommunities, showNode,
    showPartners].forEach((show) => show(view));
  const {holding: {dropped}, place, index, windows} = view;
  byId('dropped').hidden = !fill(
    byId('dropped'),
    !place.window && index < windows.length - 1
      && 'The data ends early in the last window. This is the last whole one. ',
    dropped > 0
      && `The history has dropped ${count(dropped, 'earlier window')}, because of --history-keep or --page-memory.`,
  ).textContent;
}
