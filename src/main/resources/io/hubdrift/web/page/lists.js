// What the list of graphs and the list of alerts share: filters that live in the address, and a button for more rows.

import {fill, h, keepingPlace} from './dom.js';
import {amend, parts} from './place.js';
import {whole} from './words.js';

const ROWS = 100;

/** How many rows the reader has asked for, and of which address. */
let opened = {address: '', rows: ROWS};

/**
 * Shows the address's values in a form, and has the form change the address.
 * @param {HTMLElement} element
 * @param {Record<string, string>} values
 */
export function bindFilters(element, values) {
  const form = /** @type {HTMLFormElement} */ (element);
  for (const field of /** @type {HTMLInputElement[]} */ ([...form.elements])) {
    // The values may lag behind what is being typed, and the address does not.
    const value = (field === document.activeElement ? parts([field.name]) : values)[field.name] ?? '';
    if (field.value !== value) {
      field.value = value;
    }
    let applied = value;
    // A field also reports a change as it loses the focus, by when the address may be that of another view.
    field.oninput = field.onchange = () => {
      if (field.value !== applied) {
        applied = field.value;
        amend({[field.name]: applied});
      }
    };
  }
  form.onsubmit = (event) => event.preventDefault();
}

/**
 * Fills an element with the first of some items, and a button that adds more.
 * @template Item
 * @param {HTMLElement} element
 * @param {Item[]} items
 * @param {(shown: Item[]) => Content} render
 */
export function fillInPages(element, items, render) {
  const rows = rowsWanted();
  const redraw = () => keepingPlace(() => fillInPages(element, items, render));
  fill(element, render(items.slice(0, rows)), moreButton(items.length - rows, redraw));
}

export function rowsWanted() {
  opened = opened.address === location.hash ? opened : {address: location.hash, rows: ROWS};
  return opened.rows;
}

/**
 * Doubles the rows that are wanted. There is none if no row is left.
 * @param {number} left
 * @param {() => void} redraw
 */
export function moreButton(left, redraw) {
  const more = h('button', {type: 'button', class: 'more', 'data-focus': 'more'}, `Show more (${whole(left)} left)`);
  more.onclick = () => {
    opened.rows *= 2;
    redraw();
  };
  return left > 0 && more;
}
