// The change map: the hubs of the chosen direction, their most changed ties, and the ties among all those.

import {byId, canvas, fill, h, LINE, nothing, wrap} from './dom.js';
import {mapOf, withHubs} from './hubmap.js';
import {label} from './labels.js';
import {distance, layOut, SIZE, spokesOf} from './layout.js';
import {link} from './place.js';
import {count, period, score, shift, weight, whole} from './words.js';

/** A narrower map is taller, by this much for each hub, so that their names have room. */
const NARROW = {width: 480, hubHeight: 54};
const GLIDE_MS = 450;
/** With more ties than this, those that are longer than NEAR are fainter, as they cross the stars of other hubs. */
const DENSE = 80;
const NEAR = 100;

/** @type {Record<string, string>} */
const WITHOUT_MAP = {
  report: 'The history has only the report of this window, so there is no map of it.',
  dropped: 'The map of this window was dropped, to keep the history within --history-max-size.',
};

/** @typedef {MapNode & Spot} Dot */
/** @typedef {{from: Dot, to: Dot, kind: string, isSpoke: boolean, text: string}} Stroke */

/**
 * Where the nodes of the last drawing were. The few that move glide, so that the eye can follow them.
 * @type {Map<string, Spot>}
 */
let drawn = new Map();

/** @param {PairView} view */
export function showMap(view) {
  const {report, place, pinned} = view;
  const element = byId('map');
  const stored = view.maps[view.maps.length - 1];
  const run = stored.nodes.length === 0 ? [stored] : mapsUpTo(view, stored);
  const map = run[run.length - 1];
  const kinds = d3.rollup(map.ties, (ties) => ties.length, kindOf);
  fill(byId('map-key'), map.ties.length > 0 && ['new', 'gone', 'kept'].map((kind) =>
    h('li', {class: kind}, h('i', {'aria-hidden': true}), kind)));
  const hubs = `first ${place.direction === 'both' ? '' : `${place.direction} `}hubs`;
  fill(byId('map-note'), map.ties.length > 0 && `${count(map.ties.length, 'tie')} around the ${hubs}. Size is score, `
    + 'colour is community, and a hollow node has no tie left. A label gives the partners before and after.');
  if (map.nodes.length === 0) {
    fill(element, nothing(WITHOUT_MAP[map.scoresKept]
      ?? (stored.nodes.length > 0 ? 'No node changed in this direction.' : 'Nobody has a tie in this window.')));
    return;
  }
  const width = element.clientWidth;
  const tall = width < NARROW.width ? NARROW.hubHeight * map.nodes.filter((node) => node.hub).length : 0.72 * width;
  const size = {width, height: Math.round(Math.max(460, tall))};
  const spots = layOut(run);
  const dots = new Map(map.nodes.map((node) => {
    const {x, y, radius, colour} = /** @type {Spot} */ (spots.get(node.node));
    const stretched = {x: x * width / SIZE.width, y: y * size.height / SIZE.height};
    return [node.node, {...node, ...stretched, colour, radius: radius * Math.min(1, width / NARROW.width)}];
  }));

  const counts = [...kinds].map(([kind, number]) => `${whole(number)} ${kind}`).join(', ');
  const svg = canvas(element, size.height, `The change map of ${period(map.window)}. Its ties: ${counts}`)
    .attr('role', 'group');
  svg.classed('dense', map.ties.length > DENSE);
  const strokes = drawTies(svg, map, dots);
  const marks = drawNodes(svg, [...dots.values()], pinned);
  if (!matchMedia('(prefers-reduced-motion)').matches) {
    marks.each(function (dot) {
      const was = drawn.get(dot.node) ?? dot;
      /** @type {SVGElement} */ (this).firstElementChild?.animate(
        {translate: [`${was.x - dot.x}px ${was.y - dot.y}px`, '0 0']}, distance(was, dot) > 0 ? GLIDE_MS : 0);
    });
  }
  drawn = dots;
  const alerted = new Set(report.alerts.map((alert) => alert.node));
  drawLabels(svg, [...dots.values()].filter((dot) => dot.hub || dot.node === place.node), alerted, size);

  /** @param {string | null} id */
  function highlight(id) {
    /** @param {Stroke} stroke */
    const touches = ({from, to}) => from.node === id || to.node === id;
    const near = new Set(strokes.data().filter(touches).flatMap(({from, to}) => [from.node, to.node]));
    svg.classed('highlighting', near.size > 0);
    strokes.classed('near', touches);
    marks.classed('near', (dot) => near.has(dot.node)).classed('chosen', (dot) => dot.node === place.node);
  }
  marks.on('pointerenter focus', (event, dot) => highlight(dot.node))
    .on('pointerleave blur', () => highlight(place.node));
  highlight(place.node);
}

/**
 * The maps of the view's direction that lead up to its own. A chosen hub from further down the list is added last.
 * @param {PairView} view
 * @param {ChangeMap} stored
 */
function mapsUpTo({maps, recent, report, place: {direction, node}}, stored) {
  const run = maps.map((map) => mapOf(map, recent.find(({window}) => window.end === map.window.end), direction));
  const own = run[run.length - 1];
  const chosen = report.hubs[direction].find((hub) => hub.node === node);
  const isMissing = chosen && !own.nodes.some((each) => each.hub && each.node === node);
  return isMissing ? [...run, withHubs(own, stored, [chosen])] : run;
}

/** @param {MapTie} tie */
const kindOf = (tie) => (tie.weightBefore === 0 ? 'new' : tie.weightAfter === 0 ? 'gone' : 'kept');

/**
 * @param {Drawing} svg
 * @param {ChangeMap} map
 * @param {Map<string, Dot>} dots
 */
function drawTies(svg, {nodes, ties, directed}, dots) {
  const spokes = spokesOf({nodes, ties});
  const strokes = ties.map((tie) => /** @type {Stroke} */ ({
    from: dots.get(tie.source),
    to: dots.get(tie.target),
    kind: kindOf(tie),
    isSpoke: spokes.has(tie),
    text: `${label(tie.source)} ${directed ? 'to' : 'and'} ${label(tie.target)}: ${kindOf(tie)}, `
      + `weight ${weight(tie.weightBefore)}→${weight(tie.weightAfter)}`,
  }));
  /** @param {Stroke} stroke */
  const isAside = ({from, to}) => !from.hub && !to.hub;
  /** @param {Stroke} stroke */
  const length = ({from, to}) => distance(from, to);
  // Each tie is drawn along the x axis, and turned into place. The two ways of a directed pair lie side by side.
  const groups = svg.append('g').selectAll('g')
    .data(d3.sort(strokes, (stroke) => !isAside(stroke), (stroke) => -length(stroke))).join('g')
    .attr('class', (stroke) => `link ${stroke.kind}`).classed('aside', isAside)
    .classed('far', (stroke) => length(stroke) > NEAR)
    .classed('spoke', ({from, to, isSpoke}) => isSpoke || (from.hub && to.hub))
    .attr('transform', ({from, to}) => `translate(${from.x},${from.y}) `
      + `rotate(${Math.atan2(to.y - from.y, to.x - from.x) * 180 / Math.PI}) translate(0,${directed ? 1.5 : 0})`);
  groups.append('title').text((stroke) => stroke.text);
  groups.append('line').attr('x2', length);
  groups.filter(() => directed).append('path').attr('class', 'arrow').attr('d', 'M0,0l-9,3.6v-7.2Z')
    .attr('transform', (stroke) => `translate(${length(stroke) - stroke.to.radius - (stroke.to.hub ? 12 : 1)},0)`);
  return groups;
}

/**
 * @param {Drawing} svg
 * @param {Dot[]} dots
 * @param {Place} pinned
 */
function drawNodes(svg, dots, pinned) {
  const marks = svg.append('g').selectAll('a').data(d3.sort(dots, (dot) => dot.hub)).join('a')
    .attr('class', (dot) => `dot colour-${dot.colour ?? 'none'}`)
    .classed('hub', (dot) => dot.hub).classed('left', (dot) => dot.degreeAfter === 0)
    .attr('href', (dot) => link({...pinned, node: dot.node}))
    .attr('tabindex', (dot) => (dot.hub ? 0 : -1)).attr('data-focus', (dot) => `map ${dot.node}`)
    .attr('transform', (dot) => `translate(${dot.x},${dot.y})`);
  marks.append('circle').attr('r', (dot) => dot.radius);
  marks.append('title').text((dot) => label(dot.node)
    + (dot.degreeAfter === undefined ? '' : `: ${shift(dot.degreeBefore, dot.degreeAfter)} partners`)
    + (dot.rank ? `, number ${whole(dot.rank)} with ${score(dot.score ?? 0)}` : ''));
  return marks;
}

/**
 * Puts each label on the side of its node where it covers least of the other labels and hubs.
 * @param {Drawing} svg
 * @param {Dot[]} dots
 * @param {Set<string | undefined>} alerted
 * @param {Size} size
 */
function drawLabels(svg, dots, alerted, {width, height}) {
  const labels = svg.append('g').selectAll('g').data(dots).join('g').attr('class', 'label');
  labels.append('text').attr('class', (dot) => (alerted.has(dot.node) ? 'name alarm' : 'name'))
    .text((dot) => (alerted.has(dot.node) ? '◆\u00a0' : '') + label(dot.node))
    .call(wrap, () => Math.min(160, width / 2.6), 3);
  labels.filter((dot) => dot.degreeAfter !== undefined).append('text')
    .attr('y', function () {
      return (Number(this.previousElementSibling?.childElementCount) + 1) * LINE / 2 + 1;
    })
    .attr('class', ({degreeBefore: was = 0, degreeAfter: is = 0}) => (is > was ? 'new' : is < was ? 'gone' : 'kept'))
    .text((dot) => shift(dot.degreeBefore, dot.degreeAfter));
  const taken = dots.map(({x, y, radius}) => ({x, y, across: radius, down: radius}));
  labels.attr('transform', function ({x, y, radius}) {
    const box = /** @type {SVGGElement} */ (this).getBBox();
    const [across, down] = [box.width / 2 + 2, box.height / 2];
    const sides = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]].map(([right, below]) => ({
      x: Math.max(across, Math.min(width - across, x + right * (radius + across + 1))),
      y: Math.max(down, Math.min(height - down, y + below * (radius + down + 1))),
      across,
      down,
    }));
    const best = d3.least(sides, (side) => d3.sum(taken, (other) =>
      Math.max(0, side.across + other.across - Math.abs(side.x - other.x))
        * Math.max(0, side.down + other.down - Math.abs(side.y - other.y)))) ?? sides[0];
    taken.push(best);
    return `translate(${best.x},${best.y - down - box.y})`;
  });
}
