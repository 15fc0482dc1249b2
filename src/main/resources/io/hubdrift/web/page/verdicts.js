// The buttons that give an alert its verdict, and the count of verdicts for each type of alert.

import {act, ask, button, field, menu, noteField} from './actions.js';
import * as api from './api.js';
import {byId, fill, h, table} from './dom.js';
import {title, whole} from './words.js';

export const VERDICTS = ['useful', 'not-useful', 'seen'];

/**
 * Pressing the verdict that an alert has takes it back.
 * @param {Alert} alert
 */
export function verdictButtons(alert) {
  const {id, verdict, note} = alert;
  /** @param {string} pressed */
  const press = (pressed) => {
    if (pressed !== verdict) {
      act(api.judge(id, {verdict: pressed, note}));
    } else if (note) {
      askForNote(alert); // The note would go with the verdict.
    } else {
      act(api.judge(id, {}));
    }
  };
  return [
    VERDICTS.map((each) =>
      button(`${id} ${each}`, title(each), () => press(each), {'aria-pressed': String(each === verdict)})),
    button(`${id} note`, 'Note…', () => askForNote(alert))];
}

/** @param {Alert} alert */
function askForNote({id, verdict, note, reason}) {
  const choices = [...VERDICTS.map((each) => [each, title(each)]), ...(verdict ? [['', 'None, and no note']] : [])];
  ask(
    'Verdict and note',
    [h('p', {class: 'note'}, h('bdi', {}, reason)), field('Verdict', menu('verdict', choices, verdict ?? 'seen')),
      noteField(note)],
    'Save', (values) => api.judge(id, values));
}

/** @param {VerdictCounts[]} types */
export function showVerdicts(types) {
  /** @type {(heading: string, key: 'alerts' | 'useful' | 'notUseful' | 'seen') => Column<VerdictCounts>} */
  const figure = (heading, key) => ({title: heading, kind: 'figure', cell: (counts) => whole(counts[key])});
  byId('verdicts').hidden = types.length === 0;
  fill(byId('verdict-counts'), table('verdicts', [
    {title: 'Type', cell: ({type}) => title(type)},
    figure('Alerts', 'alerts'), figure('Useful', 'useful'), figure('Not useful', 'notUseful'), figure('Seen', 'seen'),
  ], types, () => false));
}
