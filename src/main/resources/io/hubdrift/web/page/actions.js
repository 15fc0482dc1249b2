// How the reader changes a mute or a verdict: by a button, or in a dialog, which a redraw of the list leaves alone.

import {byId, fill, h} from './dom.js';

const dialog = /** @type {HTMLDialogElement} */ (byId('action'));

/** Has the page load what it shows again. */
export const reload = () => dispatchEvent(new Event('stale'));

/**
 * A button that keeps the focus when it is drawn anew.
 * @param {string} key
 * @param {Content} text
 * @param {() => void} onclick
 * @param {Record<string, unknown>} attributes
 */
export function button(key, text, onclick, attributes = {}) {
  const element = h('button', {'type': 'button', 'data-focus': key, ...attributes}, text);
  element.onclick = onclick;
  return element;
}

/** @type {(label: Content, control: HTMLElement) => HTMLElement} */
export const field = (label, control) => h('label', {}, h('span', {}, label), control);

/** @type {(name: string, choices: string[][], chosen?: string) => HTMLElement} */
export const menu = (name, choices, chosen) =>
  h('select', {name}, choices.map(([value, text]) => h('option', {value, selected: value === chosen}, text)));

/** @param {string} [text] */
export const noteField = (text) => field('Note', h('textarea', {name: 'note', rows: 3, maxlength: 1000}, text));

/**
 * Waits for a change, and says so if it failed.
 * @param {Promise<unknown>} change
 */
export function act(change) {
  change.catch((error) => {
    const close = button('close', 'Close', () => dialog.close());
    fill(dialog, h('h2', {id: 'action-title'}, 'That did not work'), h('p', {role: 'alert'}, reasonOf(error)), close);
    dialog.showModal();
  }).finally(reload);
}

/**
 * Asks for some fields. After a failure the dialog stays open, with what was typed.
 * @param {Content} title
 * @param {Content} fields
 * @param {string} verb
 * @param {(values: Record<string, string>) => Promise<unknown>} save is given those that are not empty
 */
export function ask(title, fields, verb, save) {
  const problem = h('p', {class: 'alarm', role: 'alert'});
  const submit = h('button', {}, verb);
  const cancel = button('cancel', 'Cancel', () => dialog.close());
  const form = /** @type {HTMLFormElement} */ (
    h('form', {}, fields, problem, h('p', {class: 'buttons'}, submit, cancel)));
  form.onsubmit = async (event) => {
    event.preventDefault();
    submit.toggleAttribute('disabled', true);
    try {
      const given = [...new FormData(form)].flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
      await save(Object.fromEntries(given));
      dialog.close();
      reload();
    } catch (error) {
      fill(problem, reasonOf(error));
      submit.toggleAttribute('disabled', false);
    }
  };
  fill(dialog, h('h2', {id: 'action-title'}, title), form);
  dialog.showModal();
}

/** @param {unknown} thrown */
function reasonOf(thrown) {
  const error = /** @type {Error} */ (thrown);
  return 'status' in error ? `Hubdrift says: ${error.message}.` : 'Hubdrift cannot be reached. Try again.';
}

addEventListener('hashchange', () => dialog.close());
