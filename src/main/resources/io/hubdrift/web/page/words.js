// Numbers and times as people read them. Times are in the zone of the windows, not that of the browser.

/** @type {Intl.DateTimeFormatOptions} */
const DAY = {day: 'numeric', month: 'short'};
/** @type {Intl.DateTimeFormatOptions} */
const CLOCK = {hour: '2-digit', minute: '2-digit'};
/** @type {Intl.DateTimeFormatOptions} */
const YEAR = {year: 'numeric'};
/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();
let zone = 'UTC';

/** @param {string} name */
export function useZone(name) {
  // Java also writes an offset as UTC+02:00.
  zone = name.replace(/^(UTC|GMT|UT)(?=[+-])/, '');
  formats.clear();
}

/** @param {number} number */
export const whole = (number) => number.toLocaleString('en');

/** @param {number} number */
export const tenths = (number) => number.toLocaleString('en', {maximumFractionDigits: 1});

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;

/**
 * In a large graph every score is small, so those keep three digits.
 * @param {number} number
 */
export const score = (number) => (number >= 0.01 ? number.toFixed(4) : number === 0 ? '0' : number.toPrecision(3));

/** @type {(before?: number, after?: number) => string} */
export const shift = (before = 0, after = 0) => `${whole(before)} → ${whole(after)}`;

/**
 * As in "Emerging collaborator".
 * @param {string} code
 */
export const title = (code) => code[0].toUpperCase() + code.slice(1).replaceAll('-', ' ');

/** @param {number} number */
export const weight = (number) => number.toLocaleString('en', {maximumSignificantDigits: 3});

/**
 * As in "Tue 2 Jan 2024", "2019" or "2 Jan 2024, 09:00–10:00".
 * @param {Period} window
 */
export function period(window) {
  const [start, end] = [new Date(window.start), new Date(window.end)];
  const unit = unitOf(window);
  if (unit.hour) {
    return format({...YEAR, ...DAY, ...unit}).formatRange(start, end);
  }
  const last = new Date(+end - 1);
  const isOneDay = format({...YEAR, ...DAY}).format(start) === format({...YEAR, ...DAY}).format(last);
  return format({...YEAR, ...unit, ...(isOneDay && {weekday: 'short'})}).formatRange(start, last);
}

/**
 * Names a window of which only the end is known, as in "To 30 May 2004" or "To 2 Jan 2024, 10:00".
 * @param {string} end
 */
export function until(end) {
  const unit = unitOf({start: end, end});
  return `To ${format({...YEAR, ...DAY, ...(unit.hour && unit)}).format(Date.parse(end) - (unit.hour ? 0 : 1))}`;
}

/**
 * As in "1 Mar 2031, 09:00".
 * @param {string} time
 */
export const moment = (time) => format({...YEAR, ...DAY, ...CLOCK}).format(new Date(time));

/**
 * Names windows for an axis, with no more detail than tells them apart.
 * @param {Extent[]} windows
 * @returns {(window: Extent) => string}
 */
export function ticks(windows) {
  const [first, last] = [windows[0], windows[windows.length - 1]];
  const unit = windows.map(unitOf).reduce((a, b) => (UNITS.indexOf(a) > UNITS.indexOf(b) ? a : b));
  /** @param {Intl.DateTimeFormatOptions} options */
  const differ = (options) =>
    format(options).format(Date.parse(first.end) - 1) !== format(options).format(Date.parse(last.end) - 1);
  const options = {...unit, ...(unit.hour && differ(DAY) && DAY), ...(differ(YEAR) && YEAR)};
  // Windows that all start together are cumulative.
  const isCumulative = windows.length > 1 && first.start === last.start;
  return (window) =>
    format(options).format(isCumulative ? Date.parse(window.end) - (unit.hour ? 0 : 1) : new Date(window.start));
}

/**
 * What a clock in the zone of the windows shows, as the time at which one in UTC shows the same.
 * @param {string} time
 */
export function wallTime(time) {
  const parts = format({...YEAR, month: '2-digit', day: '2-digit', ...CLOCK, second: '2-digit'})
    .formatToParts(new Date(time));
  const {year, month, day, hour, minute, second} = Object.fromEntries(parts.map(({type, value}) => [type, value]));
  return Date.parse(`${year.padStart(4, '0')}-${month}-${day}T${hour}:${minute}:${second}Z`);
}

/** @param {Period} window */
export const isWholeDays = (window) => !unitOf(window).hour;

/** @type {Intl.DateTimeFormatOptions[]} */
const UNITS = [YEAR, {...YEAR, month: 'short'}, DAY, CLOCK, {...CLOCK, second: '2-digit'}];

/**
 * The largest of the UNITS on which the window starts and ends.
 * @param {Period} window
 */
function unitOf(window) {
  const ends = [window.start, window.end].map((time) =>
    format({month: '2-digit', day: '2-digit', ...CLOCK, second: '2-digit'}).format(new Date(time)).replace(/\D/g, ''));
  const patterns = [/^0101000000$/, /^01..000000$/, /000000$/, /00$/, /$/];
  return UNITS[patterns.findIndex((pattern) => ends.every((digits) => pattern.test(digits)))];
}

/** @param {Intl.DateTimeFormatOptions} options */
function format(options) {
  const key = JSON.stringify(options);
  const known = formats.get(key) ?? new Intl.DateTimeFormat('en-GB', {...options, timeZone: zone});
  formats.set(key, known);
  return known;
}

/** @param {Way | undefined} way */
export const towards = (way) => (way ? {out: 'to ', in: 'from '}[way] : '');

/**
 * What a window is known to lack, in sentences.
 * @param {ReportSummary} summary
 */
export function missed({window, lateEvents}) {
  return [
    lateEvents ? `This window missed ${count(lateEvents, 'event')} that came late.` : '',
    window.lostOffsets ? `It may lack events: Kafka deleted ${count(window.lostOffsets, 'offset')} unread.` : '',
    window.partial ? 'The data ends early in this window, so a fall in it may not be real.' : '',
  ].filter(Boolean);
}
