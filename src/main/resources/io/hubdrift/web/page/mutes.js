// The mutes that are in force, and the dialog that adds one.

import {act, ask, button, field, menu, noteField} from './actions.js';
import * as api from './api.js';
import {byId, fill, h, joined, name, note} from './dom.js';
import {label} from './labels.js';
import {moment, title} from './words.js';

/**
 * It offers all of a person's alerts, or else this type of alert in this graph.
 * @param {{id: string, graph?: string, node?: string, type?: string}} alert
 * @param {Content} text
 */
export function muteButton({id, graph, node, type}, text = 'Mute…') {
  /** @type {(key: string, value: string, own: string, any: string, isChosen: boolean) => HTMLElement} */
  const part = (key, value, own, any, isChosen) => menu(key, [[value, own], ['', any]], isChosen ? value : '');
  return button(`${id} mute`, text, () => ask('Mute alerts', [
    note('Muted alerts are not sent to the webhook. They still show here, and in the reports.'),
    node && field('About', part('node', node, label(node), 'Anyone', true)),
    type && field('Of type', part('type', type, title(type), 'Any type', !node)),
    graph && field('In graph', part('graph', graph, graph, 'Any graph', !node)),
    field('Send them again from (empty for never)', h('input', {name: 'until', type: 'date', max: '9999-12-31'})),
    noteField(),
  ], 'Mute', api.mute));
}

/**
 * The person whom the list is narrowed to can be muted before they have any alert.
 * @param {Mute[]} mutes
 * @param {Record<string, string>} filters
 */
export function showMutes(mutes, {graph, node, type}) {
  fill(byId('mute-list'), mutes.length === 0
    ? note('Nothing is muted. “Mute…” beside an alert keeps others like it from the webhook.')
    : h('ul', {'class': 'scroll', 'data-scroll': 'mutes'}, mutes.map(line)),
  node && muteButton({id: 'chosen', graph, node, type}, ['Mute ', name(node), '…']));
}

/** @param {Mute} mute */
function line({id, graph, node, type, until, note: text}) {
  const parts = [node ? h('b', {}, name(node)) : 'Anyone', type && title(type), graph && ['in ', h('bdi', {}, graph)]];
  return h(
    'li', {},
    h('div', {}, joined(parts.filter(Boolean), ' · '), note(until ? `Until ${moment(until)}` : 'Until it is ended'),
      text && h('p', {class: 'written'}, h('bdi', {}, text))),
    button(`${id} end`, 'End', () => act(api.endMute(id))));
}
