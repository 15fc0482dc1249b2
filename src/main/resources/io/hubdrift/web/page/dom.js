// Makes elements. Strings become text nodes and never markup, whatever an id holds.

import {label} from './labels.js';

/** The height of a line of text in a drawing. */
export const LINE = 13;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));

/** The keys of the lists that the reader has unfolded. */
const unfolded = new Set();

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * An attribute or a child that is false, null or undefined is left out.
 * @param {string} tag
 * @param {Record<string, unknown>} attributes
 * @param {Content[]} children
 */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (isGiven(value)) {
      element.setAttribute(name, String(value));
    }
  }
  return fill(element, ...children);
}

/**
 * @param {HTMLElement} element
 * @param {Content[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...flattened(children));
  return element;
}

/**
 * Isolated, so that a right-to-left id does not reorder the text around it.
 * @param {string} id
 */
export const name = (id) => h('bdi', {title: (id.length > 20 || label(id) !== id) && id}, label(id));

/** @type {(parts: Content[], separator: string) => Content[]} */
export const joined = (parts, separator) => parts.flatMap((part, i) => (i === 0 ? [part] : [separator, part]));

/** @param {string[]} ids */
export const names = (ids) => joined(ids.map(name), ', ');

/**
 * From pairs of a term and what it is. One without the latter is left out.
 * @param {Content[][]} pairs
 */
export const facts = (pairs) =>
  h('dl', {class: 'facts'}, pairs.filter(([, is]) => is).map(([term, is]) => [h('dt', {}, term), h('dd', {}, is)]));

/** @param {Content[]} text */
export const note = (...text) => h('p', {class: 'note'}, ...text);

/** @param {Content[]} text */
export const nothing = (...text) => h('p', {class: 'empty'}, ...text);

/**
 * A bar beside a figure.
 * @param {number} share
 */
export function meter(share) {
  const bar = h('i', {});
  bar.style.width = `${100 * share}%`;
  return h('span', {class: 'meter', 'aria-hidden': true}, bar);
}

/**
 * Columns are {title, kind, cell}, where kind is a class and cell makes the content from a row.
 * @template Row
 * @param {string} key
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 * @param {(row: Row) => boolean} isChosen
 */
export function table(key, columns, rows, isChosen) {
  const head = columns.map(({title, kind}) => h('th', {scope: 'col', class: kind}, title));
  const body = rows.map((row) => h(
    'tr', {class: isChosen(row) && 'chosen'}, columns.map(({kind, cell}) => h('td', {class: kind}, cell(row)))));
  return h(
    'div', {class: 'scroll', 'data-scroll': key},
    h('table', {}, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body)));
}

/**
 * A new drawing in place of an element's content, as wide as the element.
 * @param {HTMLElement} element
 * @param {number} height
 * @param {string} description
 * @returns {Drawing}
 */
export function canvas(element, height, description) {
  element.replaceChildren();
  return d3.select(element).append('svg').attr('width', '100%').attr('height', height)
    .attr('role', 'img').attr('aria-label', description);
}

/**
 * Breaks each text of a drawing into lines of the width that its datum is given, and centres them on its own line.
 * What does not fit in the last line is cut.
 * @template Datum
 * @param {d3.Selection<SVGTextElement, Datum, d3.BaseType, unknown>} texts
 * @param {(datum: Datum) => number} widthOf
 * @param {number} maxLines
 */
export function wrap(texts, widthOf, maxLines) {
  texts.each(function (datum) {
    const {fontWeight, fontSize, fontFamily} = getComputedStyle(this);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const lines = linesOf(this.textContent, widthOf(datum), maxLines);
    const text = d3.select(this).text('');
    text.selectAll('tspan').data(lines).join('tspan').attr('x', text.attr('x') ?? 0).text(String)
      .attr('dy', (line, i) => (i > 0 ? LINE : Number(text.attr('dy')) - (lines.length - 1) * LINE / 2));
  });
}

/** @type {(text: string, width: number, maxLines: number) => string[]} */
function linesOf(text, width, maxLines) {
  /** @param {string} line */
  const fits = (line) => ruler.measureText(line.trimEnd()).width <= width;
  if (fits(text)) {
    return [text];
  }
  const [first, ...letters] = text;
  const cut = letters.findIndex((letter, i) =>
    !fits(first + letters.slice(0, i + 1).join('') + (maxLines > 1 ? '' : '…')));
  const most = first + letters.slice(0, Math.max(0, cut)).join('');
  if (maxLines === 1) {
    return [`${most}…`];
  }
  const line = most.match(/^.{3,}[\s\-_.@/]/u)?.[0] ?? most;
  return [line, ...linesOf(text.slice(line.length), width, maxLines - 1)];
}

/**
 * Cuts a list into at most so many runs of one length, but for the last.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 */
export function runsOf(items, most) {
  const length = Math.ceil(items.length / Math.max(1, most));
  return d3.range(0, items.length, length).map((start) => items.slice(start, start + length));
}

/**
 * Redraws without losing the keyboard's place, or how far the lists were scrolled.
 * @param {() => void} redraw
 */
export function keepingPlace(redraw) {
  const focus = document.activeElement?.getAttribute('data-focus');
  const lists = () => all('[data-scroll]', document);
  const scrolled = new Map(lists().map((list) => [list.dataset.scroll, list.scrollTop]));
  redraw();
  for (const list of lists()) {
    offerUnfolding(list);
    const chosenTop = all('.chosen', list)[0]?.offsetTop ?? 0;
    const isBelow = chosenTop > list.clientHeight - 40;
    list.scrollTo(0, scrolled.get(list.dataset.scroll) ?? (isBelow ? chosenTop - list.clientHeight / 2 : 0));
  }
  all('[data-focus]', document).find((element) => element.dataset.focus === focus)?.focus({preventScroll: true});
}

/**
 * On a phone, a list that scrolled would catch the finger that scrolls the page. So the style sheet cuts it short
 * there, and this button shows the rest.
 * @param {HTMLElement} list
 */
function offerUnfolding(list) {
  list.classList.toggle('unfolded', unfolded.has(list.dataset.scroll));
  if (list.nextElementSibling?.matches('.unfold')) {
    list.nextElementSibling.remove();
  }
  if (getComputedStyle(list).overflowY === 'hidden' && list.scrollHeight > list.clientHeight + 1) {
    const button = h('button', {type: 'button', class: 'unfold'}, 'Show all');
    button.onclick = () => {
      unfolded.add(list.dataset.scroll);
      offerUnfolding(list);
    };
    list.after(button);
  }
}

/** @param {unknown} value */
const isGiven = (value) => value !== false && value !== null && value !== undefined;

/** @type {(content: Content) => (Node | string)[]} */
const flattened = (content) => {
  if (Array.isArray(content)) {
    return content.flatMap(flattened);
  }
  return content instanceof Node ? [content] : isGiven(content) ? [String(content)] : [];
};

/** @type {(selector: string, within: ParentNode) => HTMLElement[]} */
const all = (selector, within) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
