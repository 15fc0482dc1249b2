// The box that finds a node by its name or id, and goes to its history, at the last whole window in which it had a tie.

import * as api from './api.js';
import {byId, fill, h, name} from './dom.js';
import {go} from './place.js';
import {count} from './words.js';

/**
 * @param {() => string} graphOf
 * @param {(error: Error) => void} onError
 */
export function startSearch(graphOf, onError) {
  const input = /** @type {HTMLInputElement} */ (byId('search'));
  const list = byId('matches');
  /** @type {NodeMatch[]} */
  let found = [];
  let active = 0;
  let asking = Promise.resolve();

  /** @param {boolean} isOpen */
  function show(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute('aria-expanded', String(isOpen));
    input.setAttribute('aria-activedescendant', isOpen && found.length > 0 ? `match-${active}` : '');
    const options = found.map(({node, windows, scoredWindows}, i) => {
      const option = h('li', {id: `match-${i}`, role: 'option', 'aria-selected': i === active},
        name(node), h('span', {class: 'note'}, count(Math.max(windows, scoredWindows), 'window')));
      option.onpointerdown = () => choose(node).catch(onError);
      return option;
    });
    fill(list, options.length > 0
      ? options
      : h('li', {class: 'note', role: 'option'}, 'No match in the history of this graph.'));
  }

  async function ask() {
    const text = input.value;
    const matches = await api.matches(graphOf(), text);
    if (text === input.value) {
      [found, active] = [matches, 0];
      show(document.activeElement === input);
    }
  }

  /** @param {string} node */
  async function choose(node) {
    const graph = graphOf();
    input.value = '';
    found = [];
    show(false);
    const {appearances} = await api.history(graph, node, {limit: '3'});
    const tied = appearances.filter((each) => each.degreeAfter);
    const latest = tied.findLast((each) => !each.window.partial) ?? tied.at(-1) ?? appearances.at(-1);
    go({view: 'node', graph, node, window: latest?.window.end, direction: Object.keys(latest?.hubs ?? {})[0]});
  }

  input.oninput = input.onfocus = () => {
    asking = ask().catch(onError);
  };
  input.onblur = () => show(false);
  input.onkeydown = (event) => {
    const by = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (by && found.length > 0) {
      event.preventDefault();
      active = (active + by + found.length) % found.length;
      show(true);
    } else if (event.key === 'Enter') {
      asking.then(() => (found.length > 0 ? choose(found[active].node) : undefined)).catch(onError);
    } else if (event.key === 'Escape') {
      show(false);
    }
  };
}
