// The top ranks of the last few windows, with a line through each node that comes up more than once.

import {byId, canvas, wrap} from './dom.js';
import {label} from './labels.js';
import {link} from './place.js';
import {period, ticks} from './words.js';

const RANKS = 10;
const ROW = 28;
const MARGIN = {top: 26, bottom: 30, left: 40};
const MIN_COLUMN = 58;

/** @typedef {{i: number, rank: number, node: string, window: Extent}} RankPoint */

/** @param {View} view */
export function showRanks({pinned, recent, node}) {
  /** @param {WindowReport} report */
  const listed = (report) => report.hubs[pinned.direction].slice(0, RANKS);
  const ranked = recent.filter((report) => report.status !== 'first');
  byId('ranks-card').hidden = ranked.length < 2 || ranked.every((report) => listed(report).length === 0);
  if (byId('ranks-card').hidden) {
    return;
  }
  const width = byId('ranks').clientWidth;
  const longest = d3.max(listed(ranked[ranked.length - 1]), (hub) => label(hub.node).length) ?? 0;
  const nameWidth = Math.max(112, Math.min(width / 1.9, 190, 7 * longest + 12));
  const reports = ranked.slice(-Math.max(2, 1 + Math.floor((width - MARGIN.left - nameWidth) / MIN_COLUMN)));
  const last = reports.length - 1;
  const points = reports.flatMap((report, i) =>
    listed(report).map((hub) => ({i, rank: hub.rank, node: hub.node, window: report.window})));
  const rows = d3.max(points, (point) => point.rank) ?? 1;
  const x = d3.scaleLinear([0, last], [MARGIN.left, width - nameWidth]);
  /** @param {number} rank */
  const y = (rank) => MARGIN.top + (rank - 1) * ROW;
  const svg = canvas(byId('ranks'), y(rows) + MARGIN.bottom, `The top ranks of ${reports.length} windows`);

  svg.append('g').selectAll('text').data(d3.range(1, rows + 1)).join('text')
    .attr('x', 16).attr('y', y).attr('dy', 4).attr('text-anchor', 'end').text(String);
  const tick = ticks(reports.map((report) => report.window));
  const every = Math.ceil((7 * tick(reports[0].window).length + 6) / (x(1) - x(0)));
  const columns = svg.append('g').selectAll('g').data(reports).join('g')
    .attr('transform', (report, i) => `translate(${x(i)},0)`);
  columns.append('line').attr('class', 'grid').attr('y1', y(1)).attr('y2', y(rows) + 8);
  columns.filter((report, i) => (last - i) % every === 0).append('text')
    .attr('y', y(rows) + 25).attr('text-anchor', 'middle').text((report) => tick(report.window));

  /** @param {RankPoint[]} track */
  const isCurrent = (track) => track[track.length - 1].i === last;
  /** @param {RankPoint[]} track */
  const isChosen = (track) => track[0].node === node;
  const tracks = svg.append('g').selectAll('g')
    .data(d3.sort(d3.group(points, (point) => point.node).values(), isChosen, isCurrent)).join('g')
    .attr('class', 'track').classed('current', isCurrent).classed('chosen', isChosen);
  const curve = d3.line((/** @type {RankPoint} */ point) => x(point.i), (point) => y(point.rank)).curve(d3.curveBumpX);
  /** @param {RankPoint[]} segment */
  const isAway = ([from, to]) => to.i > from.i + 1;
  tracks.selectAll('path').data((track) => d3.pairs(track).filter((pair) => isChosen(track) || !isAway(pair)))
    .join('path').attr('d', curve).classed('away', isAway);

  const dots = tracks.selectAll('a').data((track) => track).join('a').attr('tabindex', -1)
    .attr('href', (point) => link({...pinned, window: point.window.end, node: point.node}))
    .attr('transform', (point) => `translate(${x(point.i)},${y(point.rank)})`);
  dots.append('title').text((point) => `${label(point.node)}: number ${point.rank} in ${period(point.window)}`);
  dots.append('circle').attr('r', (point) => (point.node === node ? 6 : 4.5));
  dots.filter((point) => point.i === last).append('text').attr('class', 'name').attr('x', 11).attr('dy', 4)
    .text((point) => label(point.node)).call(wrap, () => nameWidth - 12, 2);

  // A leader is named where its lead begins, and may take the room of all the windows that it leads.
  const leaders = reports.map((report) => listed(report)[0]?.node);
  /** @param {RankPoint} point */
  const lead = ({i, node: leader}) => [...leaders.slice(i, last), null].findIndex((other) => other !== leader);
  dots.filter((point) => point.i < last && point.rank === 1 && leaders[point.i - 1] !== point.node).append('text')
    .attr('class', 'leader').attr('x', -24).attr('y', -11).text((point) => label(point.node))
    .call(wrap, (point) => lead(point) * (x(1) - x(0)) - 4, 1);
}
