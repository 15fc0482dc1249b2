// The banner: the service's problems, what its next report waits for, and what became of its records.

import {byId, fill, h} from './dom.js';
import {count, title, whole} from './words.js';

/** @type {Record<string, string>} */
const TITLES = {
  'broker-away': 'Kafka does not answer',
  'stalled': 'The stream has stalled',
  'no-input': 'No input',
  'malformed-records': 'Records are being rejected',
  'late-events': 'Events are being lost as late',
  'ranking-failed': 'A ranking failed',
  'too-large': 'A graph is too large',
  'foreign-reports': 'The output topics are shared',
  'registry-away': 'The Schema Registry does not answer',
  'history-away': 'The history cannot be written',
  'lost-input': 'Kafka deleted input before it was read',
  'webhook-failing': 'The webhook does not take alerts',
  'undelivered-alerts': 'Some alerts were not delivered',
  'bad-directory': 'The new directory of people cannot be used',
  'directories-differ': 'Instances have different directories of people',
  'low-disk': 'The disk is almost full',
  'throttled': 'A quota is holding the stream back',
  'no-scores-topic': 'The history is incomplete',
  'no-actions-topic': 'Mutes and verdicts cannot be kept',
};

const TO_TYPE = /'(hubdrift \w+)'|(hubdrift send [^.]+|--(?:grace|edges-topic|\w+-field) \S*[^\s.,)]|--[a-z-]+)/;

/**
 * Takes the answer of /api/v1/status, or null while there is none.
 * @param {ServiceStatus | null} status
 */
export function showStatus(status) {
  const problems = status?.problems ?? [];
  refill(byId('problems'), problems.map(({code, message}) => h(
    'p', {class: 'alert', 'data-code': code}, h('b', {}, `${TITLES[code] ?? title(code)}. `), withCode(message))));
  const lines = status ? [nextReport(status.nextReport), records(status.records)] : [];
  refill(byId('progress'), lines.map((line) => h('p', {}, line)));
}

/** @param {ServiceStatus['nextReport']} next */
function nextReport({windowEnd, waitingFor}) {
  const end = windowEnd?.replace('T', ' ').replace(/(:00)?Z$/, ' UTC');
  return [h('b', {}, end ? `Next report: the window to ${end}. ` : 'Next report: '), withCode(waitingFor)];
}

/** @param {ServiceStatus['records']} records */
function records({used, ignored, rejected}) {
  const causes = Object.entries(rejected).filter(([, number]) => number > 0);
  const total = causes.reduce((sum, [, number]) => sum + number, 0);
  const detail = causes.map(([cause, number]) => `${whole(number)} ${cause}`).join(', ');
  const kept = `${count(used, 'record')} used, ${whole(ignored)} ignored`;
  return `${kept}, ${whole(total)} rejected${detail && ` (${detail})`}.`;
}

/**
 * Sets commands and flags apart, as they are there to be copied.
 * @param {string} text
 */
function withCode(text) {
  return text.split(TO_TYPE).map((part, i) => (i % 3 === 0 || !part ? part : h('code', {}, part)));
}

/**
 * Leaves the same text alone, so that it is not read aloud again and a selection in it stays.
 * @param {HTMLElement} element
 * @param {HTMLElement[]} children
 */
function refill(element, children) {
  if (children.map((child) => child.textContent).join('') !== element.textContent) {
    fill(element, children);
  }
  element.hidden = children.length === 0;
}
