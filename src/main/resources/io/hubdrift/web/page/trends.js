// One node's standing, rank, score and partners over the windows, with its alerts, as small charts on one time axis.

import {canvas, runsOf} from './dom.js';
import {label} from './labels.js';
import {go} from './place.js';
import {period, score, tenths, ticks, title, whole} from './words.js';

const ROW = 62;
const GAP = 24;
const MARGIN = {top: 30, bottom: 24, left: 66, right: 12};
/** With less room than this for each window, neighbours share a place to click, and a line shows their mean. */
const MIN_SLOT = 3;

/** @typedef {{x: (i: number) => number, width: number, radius: number, runLength: number}} Frame */
/** @typedef {{summary: ReportSummary, at: Appearance | undefined}} Moment */

/**
 * @param {HTMLElement} element
 * @param {View} view
 */
export function drawTrends(element, {windows, appearances, pinned, node}) {
  const byEnd = d3.index(appearances, (each) => each.window.end);
  const moments = windows.map((summary) => ({summary, at: byEnd.get(summary.window.end)}));
  const width = element.clientWidth;
  const slot = (width - MARGIN.left - MARGIN.right) / moments.length;
  /** @param {number} i */
  const x = (i) => MARGIN.left + (i + 0.5) * slot;
  const bottom = MARGIN.top + 4 * ROW + 3 * GAP;
  const svg = canvas(element, bottom + MARGIN.bottom,
    `The standing, rank, score and partners of ${label(node ?? '')} over time`);

  /** @param {Moment} moment */
  const isChosen = ({summary}) => summary.window.end === pinned.window;
  const runs = runsOf(moments, moments.length * slot / MIN_SLOT);
  const runWidth = slot * runs[0].length;
  // A run stands for its most notable window.
  const notable = runs.map((run) => run.find(isChosen)
    ?? d3.greatest(run, ({at}) => (at ? 1 + at.alerts.length + (at.score ?? 0) : 0)) ?? run[0]);
  const marks = svg.append('g').selectAll('g').data(notable).join('g')
    .attr('class', (moment) => (isChosen(moment) ? 'window chosen' : 'window'))
    .attr('transform', (moment, i) => `translate(${MARGIN.left + (i + 0.5) * runWidth},0)`)
    .on('click', (event, {summary}) => go({...pinned, node, window: summary.window.end}));
  marks.append('title').text(describe);
  marks.append('rect').attr('class', 'slot').attr('x', -runWidth / 2).attr('y', 1).attr('width', runWidth)
    .attr('rx', 3).attr('height', bottom + 4);
  marks.filter((moment, i) => runs[i].some(({at}) => at?.alerts.length)).append('path').attr('class', 'alarm')
    .attr('d', 'M0,2l4.5,5.5L0,13l-4.5,-5.5Z');
  const tick = ticks(notable.map(({summary}) => summary.window));
  const tickWidth = 7 * (d3.max(notable, ({summary}) => tick(summary.window).length) ?? 0) + 14;
  marks
    .filter((moment, i) => i % Math.ceil(tickWidth / runWidth) === 0
      && x(i * runs[0].length) + tickWidth / 2 < width + 5)
    .append('text').attr('y', bottom + 19).attr('text-anchor', 'middle').text(({summary}) => tick(summary.window));

  const ranks = moments.map(({at}) => at?.rank);
  const scores = moments.map((moment) => (moment.at ? moment.at.score : zeroIfAbsent(moment)));
  const degrees = moments.map((moment) => (moment.at ? moment.at.degreeAfter : zeroIfAbsent(moment)));
  /** @param {(number | undefined)[]} values */
  const most = (values) => d3.max(values, (value) => value) || 1;
  /** @param {number} row */
  const rowAt = (row) => svg.append('g').attr('transform', `translate(0,${MARGIN.top + row * (ROW + GAP)})`);
  const frame = {x, width, radius: Math.min(3, slot / 2.5), runLength: runs[0].length};
  const standings = moments.map(({at}) => at?.standing);
  const thresholds = windows.map((summary) => summary.coreThreshold);
  const standingY = d3.scaleLinear([0, most([...standings, ...thresholds])], [ROW, 0]);
  const standingRow = rowAt(0);
  drawRow(standingRow, 'Standing', standings, standingY, d3.format('.3~s'), frame);
  drawThreshold(standingRow, thresholds, standingY, frame);
  drawRow(rowAt(1), 'Rank', ranks, d3.scaleLog([Math.max(10, most(ranks)), 1], [ROW, 0]), whole, frame);
  drawRow(rowAt(2), 'Score', scores, d3.scaleLinear([0, most(scores)], [ROW, 0]), d3.format('.2~g'), frame);
  drawRow(rowAt(3), 'Partners', degrees, d3.scaleLinear([0, most(degrees)], [ROW, 0]), whole, frame);
}

/**
 * A node without a row had no tie, but only if the window has a row for everyone.
 * @param {Moment} moment
 */
const zeroIfAbsent = ({summary}) => (summary.scoresKept === 'all' ? 0 : undefined);

/**
 * Why a window may have no row for a node.
 * @param {ReportSummary} summary
 */
export function absence({scoresKept, scoreLimit = 0}) {
  return {
    all: 'has no tie in this window or the one it is compared with',
    highest: `is not among the first ${whole(scoreLimit)} of this window`,
    report: 'is not among the hubs of this window, which are all that the history has of it',
    dropped: 'is not among the hubs of this window, whose other scores were dropped for room',
  }[scoresKept];
}

/** @param {Appearance} at */
export const standingText = ({standing = 0, inCore, coreThreshold = 0}) =>
  `${inCore ? 'in' : 'outside'} the core with ${tenths(standing)} against ${tenths(coreThreshold)}`;

/** @param {Moment} moment */
function describe({summary, at}) {
  const figures = at
    ? [at.standing !== undefined && standingText(at), at.rank && `number ${whole(at.rank)}`,
      at.score && `score ${score(at.score)}`, at.degreeAfter !== undefined && `${whole(at.degreeAfter)} partners`,
      ...at.alerts.map(({type}) => title(type))]
    : [absence(summary)];
  return `${period(summary.window)}: ${figures.filter(Boolean).join(', ')}`;
}

/**
 * @param {d3.Selection<SVGGElement, unknown, null, undefined>} row
 * @param {string} name
 * @param {(number | undefined)[]} values
 * @param {d3.ScaleContinuousNumeric<number, number>} y
 * @param {(value: number) => string} format
 * @param {Frame} frame
 */
function drawRow(row, name, values, y, format, {x, width, radius, runLength}) {
  row.attr('class', 'trend');
  row.append('text').attr('class', 'name').attr('y', ROW / 2 + 4).text(name);
  const lines = row.selectAll('g').data(y.domain()).join('g').attr('transform', (end) => `translate(0,${y(end)})`);
  lines.append('line').attr('class', 'grid').attr('x1', MARGIN.left).attr('x2', width - MARGIN.right);
  lines.append('text').attr('x', MARGIN.left - 6).attr('dy', 4).attr('text-anchor', 'end').text(format);
  const points = pointsOf(values, x, y);
  row.append('path').attr('d', d3.line().defined(isKnown)(points));
  if (runLength > 1) {
    row.select('path').attr('class', 'each');
    const means = d3.range(0, values.length, runLength).map((i) => d3.mean(values.slice(i, i + runLength)));
    row.append('path').attr('d', d3.line().defined(isKnown)(pointsOf(means, (i) => x((i + 0.5) * runLength - 0.5), y)));
    return;
  }
  row.selectAll('circle').data(points.filter(isKnown)).join('circle')
    .attr('cx', (point) => point[0]).attr('cy', (point) => point[1]).attr('r', radius);
}

/**
 * @param {d3.Selection<SVGGElement, unknown, null, undefined>} row
 * @param {(number | undefined)[]} thresholds
 * @param {d3.ScaleContinuousNumeric<number, number>} y
 * @param {Frame} frame
 */
function drawThreshold(row, thresholds, y, {x, width}) {
  row.insert('path', 'path').attr('class', 'threshold')
    .attr('d', d3.line().defined(isKnown)(pointsOf(thresholds, x, y)));
  row.append('text').attr('class', 'threshold').attr('x', width - MARGIN.right).attr('y', ROW + 14)
    .attr('text-anchor', 'end').text('- - the core starts here');
}

/**
 * @param {(number | undefined)[]} values
 * @param {(i: number) => number} x
 * @param {d3.ScaleContinuousNumeric<number, number>} y
 * @returns {[number, number][]}
 */
export const pointsOf = (values, x, y) => values.map((value, i) => [x(i), y(value ?? NaN) ?? NaN]);

/** @param {[number, number]} point */
export const isKnown = (point) => !isNaN(point[1]);
