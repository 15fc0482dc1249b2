// Numbers and times as people read them. Times are in the zone of the windows, not that of the browser.

const DAY = {day: 'numeric', month: 'short'};
const CLOCK = {hour: '2-digit', minute: '2-digit'};
const YEAR = {year: 'numeric'};
const formats = new Map();
let zone = 'UTC';

export function useZone(name) {
  // Java also writes an offset as UTC+02:00.
  zone = name.replace(/^(UTC|GMT|UT)(?=[+-])/, '');
  formats.clear();
}

export const whole = (number) => number.toLocaleString('en');

export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;

export const score = (number) => number.toFixed(4);

export const weight = (number) => number.toLocaleString('en', {maximumSignificantDigits: 3});

/** As in "Tue 2 Jan 2024", "2019" or "2 Jan 2024, 09:00–10:00". */
export function period(window) {
  const [start, end] = [new Date(window.start), new Date(window.end)];
  const unit = unitOf(window);
  if (unit.hour) {
    return format({...YEAR, ...DAY, ...unit}).formatRange(start, end);
  }
  const last = new Date(end - 1);
  const isOneDay = format({...YEAR, ...DAY}).format(start) === format({...YEAR, ...DAY}).format(last);
  return format({...YEAR, ...unit, ...(isOneDay && {weekday: 'short'})}).formatRange(start, last);
}

/** Names windows for an axis, with no more detail than tells them apart. */
export function ticks(windows) {
  const [first, last] = [windows[0], windows.at(-1)];
  const unit = windows.map(unitOf).reduce((a, b) => (UNITS.indexOf(a) > UNITS.indexOf(b) ? a : b));
  const differ = (options) =>
    format(options).format(new Date(first.end) - 1) !== format(options).format(new Date(last.end) - 1);
  const options = {...unit, ...(unit.hour && differ(DAY) && DAY), ...(differ(YEAR) && YEAR)};
  // Windows that all start together are cumulative.
  const isCumulative = windows.length > 1 && first.start === last.start;
  return (window) =>
    format(options).format(isCumulative ? new Date(window.end) - (unit.hour ? 0 : 1) : new Date(window.start));
}

const UNITS = [YEAR, {...YEAR, month: 'short'}, DAY, CLOCK, {...CLOCK, second: '2-digit'}];

/** The largest of the UNITS on which the window starts and ends. */
function unitOf(window) {
  const ends = [window.start, window.end].map((time) =>
    format({month: '2-digit', day: '2-digit', ...CLOCK, second: '2-digit'}).format(new Date(time)).replace(/\D/g, ''));
  const patterns = [/^0101000000$/, /^01..000000$/, /000000$/, /00$/, /$/];
  return UNITS[patterns.findIndex((pattern) => ends.every((digits) => pattern.test(digits)))];
}

function format(options) {
  const key = JSON.stringify(options);
  if (!formats.has(key)) {
    formats.set(key, new Intl.DateTimeFormat('en-GB', {...options, timeZone: zone}));
  }
  return formats.get(key);
}
