// An alert as a line of text, and the list of alerts across windows and graphs.

import {reload} from './actions.js';
import * as api from './api.js';
import {byId, fill, h, name, names, note, nothing} from './dom.js';
import {label} from './labels.js';
import {bindFilters, moreButton, rowsWanted} from './lists.js';
import {muteButton, showMutes} from './mutes.js';
import {link, parts} from './place.js';
import {showVerdicts, verdictButtons, VERDICTS} from './verdicts.js';
import {count, title, until, whole} from './words.js';

export const ALERT_FILTERS = ['graph', 'q', 'node', 'type', 'severity', 'outcome', 'verdict', 'from', 'to'];

const CHOICES = {
  type: [
    'joined-core', 'drifting-away', 'emerging-collaborator', 'rising-collaborator', 'new-bridge', 'new-group',
    'partner-turnover', 'fading-hub', 'graph-shift', 'watched-node',
  ],
  severity: ['info', 'warning', 'critical'],
  outcome: ['open', 'lasted', 'faded'],
  verdict: [...VERDICTS, 'none'],
};

/**
 * Leads to the alert's window, and to its node if it has one.
 * @param {Alert} alert
 * @param {string} [view]
 */
export function alertLink({graph, windowEnd, type, node}, view) {
  const direction = {'emerging-collaborator': 'emerging', 'fading-hub': 'fading'}[type];
  return link({view: node && view, graph, window: windowEnd, direction, node});
}

/**
 * A rise is open, or has lasted or faded. Any other alert has a severity. Either may be muted.
 * @param {Alert} alert
 */
const state = ({outcome, severity, muted}) => [
  outcome ? [' ', h('span', {class: `outcome ${outcome}`}, outcome)] : ` (${severity})`,
  muted && [' ', h('span', {class: 'muted'}, 'muted')]];

/**
 * @param {Alert} alert
 * @param {Content} ending
 */
export function alertLine(alert, ending) {
  return h(
    'li', {class: `alert ${alert.severity}`},
    h('b', {}, `◆ ${title(alert.type)}`), h('span', {class: 'note'}, state(alert), ' '),
    alert.verdict && h('span', {class: 'note'}, `${title(alert.verdict)}: `),
    h('bdi', {}, alert.reason), ' ', ending,
    alert.likelyNext && alert.likelyNext.length > 0 && note('Likely next: ', names(alert.likelyNext)));
}

/**
 * Loads the list that the address asks for. Its filters are as the API takes them.
 * @returns {Promise<{filters: Record<string, string>, show: () => void}>}
 */
export async function loadAlerts() {
  const chosen = parts(ALERT_FILTERS);
  const filters = {...chosen, ...windowEnds(chosen)};
  const [{alerts, total}, types, mutes] = await Promise.all([
    api.newestAlerts(filters, rowsWanted()), api.verdicts({...filters, verdict: ''}), api.mutes()]);
  return {
    filters,
    show() {
      showFilters(chosen, alerts);
      showVerdicts(types);
      showMutes(mutes, chosen);
      showList(alerts, total, Object.keys(chosen).length > 0);
    },
  };
}

/**
 * The API selects windows by their ends. The list dates a window that ends at midnight by the day before.
 * @param {Record<string, string>} days
 */
function windowEnds({from = '', to = ''}) {
  const isDay = (/** @type {string} */ text) => /^\d{4}-\d\d-\d\d$/.test(text) && !isNaN(Date.parse(text));
  return {
    ...(isDay(from) && {from: `${from}T00:00:00.001`}),
    ...(isDay(to) && {to: new Date(Date.parse(to) + 86400000).toISOString().split('T')[0]}),
  };
}

/**
 * The people to choose from are those in the list, which a part of a name narrows.
 * @param {Record<string, string>} chosen
 * @param {Alert[]} alerts
 */
function showFilters(chosen, alerts) {
  const form = byId('alert-filters');
  /** @type {(field: string, values: string[], text: (value: string) => string) => void} */
  const offer = (field, values, text) => {
    const select = /** @type {HTMLSelectElement} */ (form.querySelector(`[name=${field}]`));
    // Refilling a list that is open would close it.
    if (JSON.stringify(['', ...values]) !== JSON.stringify([...select.options].map((option) => option.value))) {
      fill(select, h('option', {value: ''}, 'Any'), values.map((value) => h('option', {value}, text(value))));
    }
  };
  Object.entries(CHOICES).forEach(([field, values]) => offer(field, values, title));
  // The keyboard steps through the people, so they stay while that field has the focus.
  const listed = document.activeElement?.matches('#alert-filters [name=node]')
    ? [.../** @type {HTMLSelectElement} */ (document.activeElement).options].map((option) => option.value)
    : [];
  const people = new Set([...listed, chosen.node, ...alerts.map(({node}) => node ?? '')].filter(Boolean));
  offer('node', [...people].sort((a, b) => label(a).localeCompare(label(b), 'en', {numeric: true})), label);
  bindFilters(form, chosen);
}

/**
 * @param {Alert[]} alerts
 * @param {number} total
 * @param {boolean} isFiltered
 */
function showList(alerts, total, isFiltered) {
  const left = total - alerts.length;
  const size = `${count(total, 'alert')}${left > 0 ? `, of which these are the newest ${whole(alerts.length)}` : ''}.`;
  fill(byId('alert-list'), alerts.length === 0
    ? nothing(isFiltered ? 'No alert passes these filters.' : 'There has been no alert yet.')
    : [h('p', {class: 'note', role: 'status'}, size), h('ul', {}, alerts.map(row)), moreButton(left, reload)]);
}

/** @param {Alert} alert */
function row(alert) {
  return h(
    'li', {class: alert.severity},
    h('span', {}, until(alert.windowEnd), note(name(alert.graph))),
    h('span', {},
      h('a', {href: alertLink(alert, 'node'), 'data-focus': alert.id}, alert.node ? name(alert.node) : 'The graph'),
      note(h('b', {}, `◆ ${title(alert.type)}`), state(alert))),
    h('bdi', {}, alert.reason),
    alert.note && h('p', {class: 'written'}, h('bdi', {}, alert.note)),
    h('p', {class: 'buttons'}, verdictButtons(alert), muteButton(alert)));
}
