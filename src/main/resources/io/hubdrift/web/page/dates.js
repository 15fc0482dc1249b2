// Finding a window among thousands: by its date, or on a strip that shows them all.

import {byId, canvas, runsOf} from './dom.js';
import {go, parts} from './place.js';
import {isWholeDays, period, ticks, wallTime} from './words.js';

const DAY_MS = 86400000;
const MINUTE_MS = 60000;
const STRIP = {height: 26, axis: 18, left: 42, bar: 4};

const form = /** @type {HTMLFormElement} */ (byId('jump'));
const input = /** @type {HTMLInputElement} */ (form.elements.namedItem('at'));

/**
 * The window that the address names, by its end or by a date in it, and what to say if there is none such. The
 * default is the last whole one, as everybody seems to have left in a partial one.
 * @param {ReportSummary[]} windows
 * @param {Place} place
 * @returns {{index: number, isNamed: boolean, problem: string | null}}
 */
export function findWindow(windows, place) {
  const {at} = parts(['at']);
  const time = Date.parse(at?.includes('T') ? `${at}Z` : at);
  if (!place.window && !isNaN(time)) {
    const ends = d3.bisector((/** @type {ReportSummary} */ each) => wallTime(each.window.end));
    const index = Math.min(windows.length - 1, ends.right(windows, time));
    const {start, end} = windows[index].window;
    const isHeld = wallTime(start) < time + (at.includes('T') ? MINUTE_MS : DAY_MS) && time < wallTime(end);
    const other = time < wallTime(end) ? 'next' : 'last';
    const problem = isHeld ? null : `No window has ${at.replace('T', ' ')}. This is the ${other}.`;
    return {index, isNamed: true, problem};
  }
  const named = windows.findIndex(({window}) => Date.parse(window.end) === Date.parse(place.window ?? ''));
  const asked = place.window ? `that ends at ${place.window}` : at && `of ${at}`;
  return named >= 0 ? {index: named, isNamed: true, problem: null} : {
    index: Math.max(0, windows.findLastIndex(({window}) => !window.partial)),
    isNamed: false,
    problem: asked ? `No window ${asked} is held. This is the latest.` : null,
  };
}

/** @param {View} view */
export function showDateField({place, windows, index}) {
  const type = isWholeDays(windows[index].window) ? 'date' : 'datetime-local';
  /** @param {number} time */
  const text = (time) => new Date(time).toISOString().slice(0, type === 'date' ? 10 : 16);
  // Setting any of these would wipe what is being typed.
  if (document.activeElement !== input) {
    input.type = type;
    input.min = text(wallTime(windows[0].window.start));
    input.max = text(wallTime(windows[windows.length - 1].window.end) - 1);
    input.value = text(wallTime(windows[index].window.end) - 1);
  }
  const jump = () => input.value && go({...place, window: null, at: input.value});
  // A year that is half typed is out of range.
  input.onchange = () => input.validity.valid && jump();
  form.onsubmit = (event) => {
    event.preventDefault();
    jump();
  };
}

/**
 * Each bar stands for a run of windows, and leads to the one in which most ties came or went.
 * @param {View} view
 * @param {ReportSummary[]} shown those that the timeline has room for
 */
export function showAllWindows({place, windows}, shown) {
  const element = byId('all-windows');
  element.hidden = shown.length === windows.length;
  if (element.hidden) {
    return;
  }
  /** @param {ReportSummary} each */
  const changeOf = ({status, change}) => (change && status !== 'first' ? change.edgesAdded + change.edgesRemoved : 0);
  const width = element.clientWidth - STRIP.left;
  const runs = runsOf(windows, width / STRIP.bar).map((run) => ({run, peak: d3.greatest(run, changeOf) ?? run[0]}));
  const slot = width / runs.length;
  const height = d3.scaleSqrt([0, d3.max(runs, ({peak}) => changeOf(peak)) || 1], [1, STRIP.height]);
  const svg = canvas(element, STRIP.height + STRIP.axis, 'All windows');
  svg.append('text').attr('x', STRIP.left - 6).attr('y', STRIP.height).attr('text-anchor', 'end').text('All');
  const marks = svg.append('g').selectAll('g').data(runs).join('g').attr('class', 'run')
    .classed('shown', ({run}) => shown.some((each) => run.includes(each)))
    .attr('transform', (run, i) => `translate(${STRIP.left + i * slot},0)`)
    .on('click', (event, {peak}) => go({...place, window: peak.window.end}));
  marks.append('title').text(({peak}) => period(peak.window));
  marks.append('rect').attr('class', 'slot').attr('width', slot).attr('height', STRIP.height);
  marks.append('rect').attr('class', 'bar').attr('width', 0.75 * slot)
    .attr('y', ({peak}) => STRIP.height - height(changeOf(peak))).attr('height', ({peak}) => height(changeOf(peak)));
  const tick = ticks(runs.map(({run}) => run[0].window));
  const every = Math.ceil((7 * tick(windows[0].window).length + 30) / slot);
  marks.filter((run, i) => i % every === 0 && i + every <= runs.length).append('text')
    .attr('y', STRIP.height + 14).text(({run}) => tick(run[0].window));
}
