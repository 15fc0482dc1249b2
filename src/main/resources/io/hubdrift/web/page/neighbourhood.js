// A node, and its ties around it: new, kept and gone, clockwise. On a phone they are all on one side, where names fit.

import {canvas, wrap} from './dom.js';
import {label} from './labels.js';
import {link} from './place.js';
import {towards, weight, whole} from './words.js';

const ROW = 28;
const MIN_WIDTH_FOR_TWO_SIDES = 480;
/** How many ties of each kind are named, unless the report names more. */
const NAMED = 5;
/** @type {Record<string, string>} */
const SIGNS = {new: '+', kept: '', gone: '×'};

/** @typedef {{counts: Record<string, number>, named: Record<string, Tie[]>}} NodeTies */

/** @param {Tie} tie */
const kindOf = (tie) => (tie.before === 0 ? 'new' : tie.after === 0 ? 'gone' : 'kept');

/**
 * How many ties of each kind a node has, and the most changed of them. A kept one may have changed its weight.
 * The report names a few of a hub's, by how their weight went, and the archive has the rest, and anybody else's.
 * @param {Hub | undefined} hub
 * @param {View['partners']} partners
 * @returns {NodeTies | undefined}
 */
export function tiesOf(hub, partners) {
  const archived = typeof partners === 'string' ? [] : partners;
  const reported = hub ? [...hub.gained, ...hub.lost, ...hub.kept] : [];
  const others = archived.filter(({node, way}) => !reported.some((tie) => tie.node === node && tie.way === way));
  /** @type {<Value>(value: (kind: string) => Value) => Record<string, Value>} */
  const byKind = (value) => Object.fromEntries(Object.keys(SIGNS).map((kind) => [kind, value(kind)]));
  /** @type {(ties: Tie[], kind: string) => Tie[]} */
  const only = (ties, kind) => ties.filter((tie) => kindOf(tie) === kind);
  const named = byKind((kind) =>
    only([...reported, ...others], kind).slice(0, Math.max(NAMED, only(reported, kind).length)));
  if (!hub) {
    return archived.length > 0 ? {named, counts: byKind((kind) => only(archived, kind).length)} : undefined;
  }
  const now = hub.inDegreeAfter === undefined ? hub.degreeAfter : hub.inDegreeAfter + (hub.outDegreeAfter ?? 0);
  return {named, counts: {new: hub.edgesAdded, kept: now - hub.edgesAdded, gone: hub.edgesRemoved}};
}

/**
 * @param {HTMLElement} element
 * @param {string} node
 * @param {NodeTies} own
 * @param {Place} pinned
 */
export function drawNeighbourhood(element, node, own, pinned) {
  const unplaced = spokesOf(own);
  const width = element.clientWidth;
  const isOneSided = width < MIN_WIDTH_FOR_TWO_SIDES;
  const onRight = Math.ceil(unplaced.length / (isOneSided ? 1 : 2));
  const height = Math.max(150, onRight * ROW + 20);
  const [centre, reach] = isOneSided ? [18, 80] : [width / 2, width / 6];
  const spokes = unplaced.map((spoke, i) => {
    const [side, row, rows] = i < onRight ? [1, i, onRight] : [-1, unplaced.length - 1 - i, unplaced.length - onRight];
    const y = (row - (rows - 1) / 2) * (height - 20) / onRight;
    return {...spoke, side, y, x: side * reach * Math.sqrt(1 - (1.6 * y / height) ** 2)};
  });

  const description = spokes.map((spoke) => `${towards(spoke.way)}${spoke.text} (${spoke.kind})`).join(', ');
  const svg = canvas(element, height, `The ties of ${label(node)}: ${description}`)
    .append('g').attr('transform', `translate(${centre},${height / 2})`);
  const ties = svg.selectAll('g').data(spokes).join('g')
    .attr('class', (spoke) => `tie ${spoke.kind}`).classed('more', (spoke) => !spoke.node);
  ties.append('path').attr('d', (spoke) => `M0,0Q${spoke.x * 0.35},${spoke.y * 0.8} ${spoke.x},${spoke.y}`);
  ties.filter((spoke) => Boolean(spoke.way)).append('polygon').attr('class', 'arrow').attr('points', '5,0 -4,4 -4,-4')
    .attr('transform', arrowPlace);
  const ends = ties.append('a').attr('tabindex', -1).attr('transform', (spoke) => `translate(${spoke.x},${spoke.y})`)
    .attr('href', (spoke) => (spoke.node ? link({...pinned, node: spoke.node}) : null));
  ends.append('title').text((spoke) => spoke.title ?? 'The table of partners has them all, if the archive does.');
  ends.append('circle').attr('r', (spoke) => (spoke.node ? 7 : 10));
  ends.append('text').attr('class', 'sign').attr('dy', 4).text((spoke) => SIGNS[spoke.kind]);
  ends.append('text').attr('class', 'name').attr('x', (spoke) => spoke.side * 14).attr('dy', 4)
    .attr('text-anchor', (spoke) => (spoke.side > 0 ? 'start' : 'end'))
    .text((spoke) => spoke.text).call(wrap, (spoke) => width - centre - Math.abs(spoke.x) - 15, 2);
  svg.append('circle').attr('class', 'centre').attr('r', 15).append('title').text(label(node));
}

/**
 * The named ties, and after those of each kind, one spoke for the rest.
 * @param {NodeTies} ties
 * @returns {{kind: string, text: string, node?: string, title?: string, way?: Way}[]}
 */
function spokesOf({counts, named}) {
  return Object.entries(counts).flatMap(([kind, total]) => {
    const spokes = named[kind].map(({node, before, after, way}) => {
      const shift = `${weight(before)}→${weight(after)}`;
      const text = kind === 'kept' && before !== after ? `${label(node)} ${shift}` : label(node);
      return {kind, node, text, way, title: `${towards(way)}${label(node)}: ${kind}, weight ${shift}`};
    });
    const rest = total - spokes.length;
    return rest > 0 ? [...spokes, {kind, text: `${whole(rest)} ${spokes.length > 0 ? 'more ' : ''}${kind}`}] : spokes;
  });
}

/**
 * Puts an arrowhead on a spoke's curve, near its outer end, where the spokes are furthest apart.
 * @param {{x: number, y: number, way?: Way}} spoke
 */
function arrowPlace({x, y, way}) {
  const t = 0.85;
  const [along, slope] = [2 * t * (1 - t), 2 - 4 * t];
  const degrees = Math.atan2(y * (0.8 * slope + 2 * t), x * (0.35 * slope + 2 * t)) * 180 / Math.PI;
  return `translate(${x * (0.35 * along + t * t)},${y * (0.8 * along + t * t)}) `
    + `rotate(${way === 'in' ? degrees + 180 : degrees})`;
}
