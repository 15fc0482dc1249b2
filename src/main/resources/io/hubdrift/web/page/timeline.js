// The windows of a graph side by side: new ties above the line, gone ties below, alerts on top, and a
// strip of each window's similarity to its baseline.

import {showAllWindows, showDateField} from './dates.js';
import {byId, canvas, fill, h} from './dom.js';
import {label} from './labels.js';
import {go, link} from './place.js';
import {count, missed, period, ticks, whole} from './words.js';

const HEIGHT = 150;
const STRIP = 44;
const MARGIN = {top: 22, bottom: 22, left: 42};
const MIN_SLOT = 9;
const MAX_SLOT = 56;
/** @type {Record<string, number>} */
const KEYS = {ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10, Home: -Infinity};

/** @typedef {number | ((each: ReportSummary) => number)} BarMeasure */

/** The first window in view, which stays put for as long as the chosen one is in view too. */
let firstShown = Infinity;

/** @param {View} view */
export function showTimeline(view) {
  const {place, windows, index} = view;
  const element = byId('timeline');
  /** @param {number} i */
  const placeOf = (i) => ({...place, window: windows[Math.max(0, Math.min(windows.length - 1, i))].window.end});
  /** @type {(by: number, text: string, isPossible: boolean) => HTMLElement} */
  const step = (by, text, isPossible) => h(
    'a', {class: 'button', href: link(placeOf(index + by)), 'aria-disabled': !isPossible, 'data-focus': text}, text);
  fill(
    byId('steps'),
    step(-1, '‹ Earlier', index > 0),
    step(1, 'Later ›', index < windows.length - 1),
    h('a', {class: place.window ? 'button' : 'button live', href: link({...place, window: null}), 'data-focus': 'live'},
      place.window ? 'Follow latest' : '● Following'));

  element.setAttribute('aria-valuemax', String(windows.length));
  element.setAttribute('aria-valuenow', String(index + 1));
  element.setAttribute('aria-valuetext', describe(windows[index]));
  // A key that is held down runs ahead of the drawing.
  let at = index;
  element.onkeydown = (event) => {
    if ((event.key in KEYS || event.key === 'End') && !event.altKey && !event.metaKey) {
      event.preventDefault();
      at = Math.max(0, Math.min(windows.length - 1, at + (KEYS[event.key] ?? Infinity)));
      go(placeOf(at));
    }
  };
  const shown = inView(windows, index, element.clientWidth);
  draw(element, shown, windows[index], (window) => go({...place, window}));
  showAllWindows(view, shown);
  showDateField(view);
}

/**
 * @param {ReportSummary[]} windows
 * @param {number} index
 * @param {number} width
 */
function inView(windows, index, width) {
  const room = Math.max(1, Math.floor((width - MARGIN.left) / MIN_SLOT));
  if (index <= firstShown || index >= firstShown + room - 1) {
    firstShown = index - Math.floor(room / 2);
  }
  firstShown = Math.max(0, Math.min(firstShown, windows.length - room));
  return windows.slice(firstShown, firstShown + room);
}

/**
 * @param {HTMLElement} element
 * @param {ReportSummary[]} windows
 * @param {ReportSummary} chosen
 * @param {(windowEnd: string) => void} choose
 */
function draw(element, windows, chosen, choose) {
  const width = element.clientWidth;
  const slot = Math.min(MAX_SLOT, (width - MARGIN.left - 1) / windows.length);
  const bar = Math.min(26, slot * 0.66);
  /** @param {number} i */
  const x = (i) => MARGIN.left + (i + 0.5) * slot;
  // A first window has nothing to differ from, and would dwarf the rest.
  /** @type {(each: ReportSummary, field: 'edgesAdded' | 'edgesRemoved') => number} */
  const change = (each, field) => (each.status === 'first' ? 0 : each.change?.[field] ?? 0);
  /** @param {'edgesAdded' | 'edgesRemoved'} field */
  const most = (field) => d3.max(windows, (each) => change(each, field)) ?? 0;
  const y = d3.scaleLinear([-most('edgesRemoved'), Math.max(1, most('edgesAdded'))],
    [HEIGHT - MARGIN.bottom - 4, MARGIN.top]);
  const hasSimilarity = windows.some((each) => each.change?.similarity !== undefined);
  const bottom = HEIGHT - MARGIN.bottom + (hasSimilarity ? STRIP : 0);
  const svg = canvas(element, bottom + MARGIN.bottom, 'New and gone ties in each window');

  drawGrid(svg, y.ticks(4).filter(Number.isInteger), y, width, (value) => d3.format('~s')(Math.abs(value)));

  const marks = svg.append('g').selectAll('g').data(windows).join('g')
    .attr('class', (each) => (each === chosen ? 'window chosen' : 'window'))
    .attr('transform', (each, i) => `translate(${x(i)},0)`)
    .on('click', (event, each) => choose(each.window.end));
  marks.append('title').text(describe);
  marks.append('rect').attr('class', 'slot').attr('x', -slot / 2).attr('y', 1).attr('rx', 3)
    .attr('width', slot).attr('height', bottom);
  /** @type {(kind: string, top: BarMeasure, size: BarMeasure) => unknown} */
  const column = (kind, top, size) => marks.append('rect').attr('class', kind).attr('x', -bar / 2).attr('width', bar)
    .attr('rx', 1.5).attr('y', top).attr('height', size);
  column('blank', y(0) - 1, 2);
  column('new', (each) => y(change(each, 'edgesAdded')), (each) => y(0) - y(change(each, 'edgesAdded')));
  column('gone', y(0) + 1, (each) => y(0) - y(change(each, 'edgesRemoved')));
  marks.filter((each) => each.alerts > 0).append('path').attr('class', 'alarm')
    .attr('d', 'M0,6l4.5,5.5L0,17l-4.5,-5.5Z');
  marks.filter((each) => missed(each).length > 0).append('line').attr('class', 'missed')
    .attr('x1', 1 - slot / 2).attr('x2', slot / 2 - 1).attr('y1', 2).attr('y2', 2);
  marks.filter((each, i) => i > 0 && new Date(each.window.start) > new Date(windows[i - 1].window.end))
    .append('line').attr('class', 'gap').attr('x1', -slot / 2).attr('x2', -slot / 2).attr('y2', bottom);
  byId('missed-key').hidden = windows.every((each) => missed(each).length === 0);
  byId('similarity-key').hidden = !hasSimilarity;
  if (hasSimilarity) {
    drawSimilarity(svg, windows, x, d3.scaleLinear([0, 1], [bottom - 4, bottom - STRIP + 12]), width);
  }

  const tick = ticks(windows.map((each) => each.window));
  const tickWidth = 7 * (d3.max(windows, (each) => tick(each.window).length) ?? 0) + 10;
  const every = Math.ceil(tickWidth / slot);
  marks.filter((each, i) => i % every === 0 && x(i) + tickWidth / 2 < width + 5).append('text')
    .attr('y', bottom + 17).attr('text-anchor', 'middle').text((each) => tick(each.window));
}

/**
 * @param {Drawing} svg
 * @param {ReportSummary[]} windows
 * @param {(index: number) => number} x
 * @param {(value: number) => number} y
 * @param {number} width
 */
function drawSimilarity(svg, windows, x, y, width) {
  drawGrid(svg, [0, 1], y, width, String);
  /** @param {ReportSummary} each */
  const isKnown = (each) => each.status !== 'first' && each.change?.similarity !== undefined;
  const line = d3.line((/** @type {ReportSummary} */ each, i) => x(i), (each) => y(each.change?.similarity ?? 0));
  svg.append('path').attr('class', 'similarity').attr('d', line.defined(isKnown)(windows));
}

/**
 * @param {Drawing} svg
 * @param {number[]} values
 * @param {(value: number) => number} y
 * @param {number} width
 * @param {(value: number) => string} label
 */
function drawGrid(svg, values, y, width, label) {
  const lines = svg.insert('g', ':first-child').selectAll('g').data(values).join('g');
  lines.attr('transform', (value) => `translate(0,${y(value)})`);
  lines.append('line').attr('class', 'grid').attr('x1', MARGIN.left).attr('x2', width);
  lines.append('text').attr('x', MARGIN.left - 6).attr('dy', 4).attr('text-anchor', 'end').text(label);
}

/** @param {ReportSummary} summary */
function describe(summary) {
  const {window, status, change, leader, alerts} = summary;
  const ties =
    change && status === 'ranked' ? `${whole(change.edgesAdded)} new ties, ${whole(change.edgesRemoved)} gone` : status;
  return [`${period(window)}: ${ties}`, leader && `led by ${label(leader)}`, alerts > 0 && count(alerts, 'alert')]
    .filter(Boolean).join(', ') + missed(summary).map((text) => `\n${text}`).join('');
}
