// Places and colours the nodes of a change map. A node that was in the map before stays where it was, and a community
// keeps the colour that most of its members had, so that stepping shows the change and not the layout.
// A node moves only to make room for a new hub, or if it would be stranded far from all the hubs that it is tied to.
// The result depends on nothing but the maps, so a link gives everybody the same picture.

/** The layout's own size, which the drawing stretches to that of the screen. */
export const SIZE = {width: 660, height: 540};

const MAX_RADIUS = 17;
const MIN_RADIUS = 3.2;
const COLOURS = 8;
const MARGIN = {x: 12, y: 12};
const HUB_MARGIN = {x: 0.09, y: 0.12};
/** The least distance between hubs, as a share of what an even grid would give them. */
const MIN_SPACING = 0.6;
const UNPLACED = {x: NaN, y: NaN, fx: null, fy: null};
const STRANDED = 150;
const LABEL_RADIUS = 17;
const TICKS = 120;

/** @typedef {d3.SimulationNodeDatum & {x: number, y: number, radius: number, node: MapNode}} Body */
/** @typedef {{source: Body, target: Body}} Spring */

/**
 * The layouts of the last run of maps, as a step mostly adds one to it or takes one off.
 * @type {{key: string, spots: Map<string, Spot>}[]}
 */
const known = [];

/**
 * Lays each map out from the one before, and gives the spots of the last.
 * @param {ChangeMap[]} maps
 */
export function layOut(maps) {
  maps.forEach((map, i) => {
    const key = JSON.stringify([map.nodes, map.ties]);
    if (known[i]?.key !== key) {
      const earlier = known[i - 1]?.spots ?? new Map();
      const colours = colour(map.nodes, earlier);
      const spots = new Map(place(map, earlier).map(({node, x, y, radius}) =>
        [node.node, {x, y, radius, hub: node.hub, colour: colours.get(node.community)}]));
      known.splice(i, Infinity, {key, spots});
    }
  });
  return known[maps.length - 1].spots;
}

/** @type {(a: {x: number, y: number}, b: {x: number, y: number}) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * The tie that brought each partner into the map, which is the first that names it. Only these pull, so that a hub
 * and its partners make a star, and not a part of a hairball.
 * @param {{nodes: MapNode[], ties: MapTie[]}} map
 */
export function spokesOf({nodes, ties}) {
  const reached = new Set(nodes.filter((node) => node.hub).map((node) => node.node));
  return new Set(ties.filter(({source, target}) => reached.size < reached.add(source).add(target).size));
}

/**
 * Gives the largest communities a colour each. The greatest overlaps with the earlier colours are served first.
 * @param {MapNode[]} nodes
 * @param {Map<string, Spot>} earlier
 */
function colour(nodes, earlier) {
  const communities = d3.sort(
    d3.groups(nodes.filter((node) => node.community), (node) => node.community), ([, members]) => -members.length);
  const overlaps = communities.slice(0, COLOURS).flatMap(([community, members]) => d3.range(COLOURS).map((shade) =>
    ({community, shade, shared: members.filter(({node}) => earlier.get(node)?.colour === shade).length})));
  /** @type {Map<number | undefined, number>} */
  const colours = new Map();
  for (const {community, shade} of d3.sort(overlaps, ({shared}) => -shared)) {
    if (!colours.has(community) && ![...colours.values()].includes(shade)) {
      colours.set(community, shade);
    }
  }
  return colours;
}

/**
 * Spreads the hubs out first, and then lets their partners settle around them.
 * @param {ChangeMap} map
 * @param {Map<string, Spot>} earlier
 */
function place({nodes, ties}, earlier) {
  /** @param {MapNode} node */
  const importance = (node) => (nodes[0].score ? node.score : node.degreeAfter) ?? 0;
  const radius = d3.scaleSqrt([0, d3.max(nodes, importance) || 1], [0, MAX_RADIUS]);
  /** @param {MapNode} node */
  const radiusOf = (node) =>
    (node.hub ? Math.max(2 * MIN_RADIUS, radius(importance(node))) : MIN_RADIUS + radius(importance(node)) / 4);
  /** @type {Map<string, Body>} */
  const bodies = new Map(nodes.map((node) => {
    const {x, y} = earlier.get(node.node) ?? {};
    return [node.node, {node, radius: radiusOf(node), x: x ?? NaN, y: y ?? NaN, fx: x, fy: y}];
  }));
  const springs = /** @type {Spring[]} */ (
    ties.map(({source, target}) => ({source: bodies.get(source), target: bodies.get(target)})));
  const all = [...bodies.values()];
  /** @param {Body} body */
  const partners = (body) =>
    springs.flatMap(({source, target}) => (source === body ? [target] : target === body ? [source] : []));
  const hubs = all.filter((body) => body.node.hub);
  const spacing = Math.sqrt(SIZE.width * SIZE.height / hubs.length);
  const settled = hubs.filter((hub) => earlier.get(hub.node.node)?.hub);
  for (const hub of hubs.filter((each) => !settled.includes(each))) {
    if (isNaN(hub.x) || settled.some((other) => distance(hub, other) < MIN_SPACING * spacing)) {
      Object.assign(hub, UNPLACED);
      placeHub(hub, settled, partners, spacing);
    }
    settled.push(hub);
    all.filter((body) => !body.node.hub && distance(body, hub) < hub.radius + 16)
      .forEach((body) => Object.assign(body, UNPLACED));
  }
  /** @param {Body} body */
  const isNearAHub = (body) => partners(body).some((other) => other.node.hub && distance(body, other) < STRANDED);
  all.filter((body) => !body.node.hub && !isNearAHub(body)).forEach((body) => Object.assign(body, UNPLACED));
  all.filter((body) => isNaN(body.x)).forEach((body, i) => {
    const hub = partners(body).find((partner) => partner.node.hub);
    body.x = (hub?.x ?? SIZE.width / 2) + 30 * Math.cos(2.4 * i);
    body.y = (hub?.y ?? SIZE.height / 2) + 30 * Math.sin(2.4 * i);
  });
  const spokes = spokesOf({nodes, ties});
  settle(all, springs.filter((spring, i) => spokes.has(ties[i])));
  return all;
}

/**
 * Takes the point of a grid that has the most room, leaning towards the hubs and partners that it has to do with.
 * @param {Body} hub
 * @param {Body[]} hubs those that have their places
 * @param {(body: Body) => Body[]} partners
 * @param {number} spacing
 */
function placeHub(hub, hubs, partners, spacing) {
  const {width, height} = SIZE;
  const related = partners(hub)
    .flatMap((body) => (isNaN(body.x) ? partners(body).filter((other) => hubs.includes(other)) : [body]));
  /** @type {(length: number, margin: number) => number[]} */
  const grid = (length, margin) => d3.range(21).map((i) => length * (margin + (1 - 2 * margin) * i / 20));
  const points = d3.cross(grid(width, HUB_MARGIN.x), grid(height, HUB_MARGIN.y), (x, y) => ({x, y}));
  Object.assign(hub, d3.greatest(points, (point) =>
    Math.min(0.95 * spacing, ...hubs.map((other) => distance(point, other)))
      - 0.15 * (d3.mean(related, (other) => distance(point, other)) ?? 0)
      - 0.02 * distance(point, {x: width / 2, y: height / 2})));
  [hub.fx, hub.fy] = [hub.x, hub.y];
}

/**
 * @param {Body[]} bodies
 * @param {Spring[]} spokes
 */
function settle(bodies, spokes) {
  const {width, height} = SIZE;
  const reach = Math.min(55, 0.55 * Math.sqrt(width * height / bodies.length));
  // These keep the room under each hub clear for its label.
  const labels = bodies.filter((body) => body.node.hub).flatMap((hub) =>
    [-24, 0, 24].map((right) => ({
      ...hub, node: {...hub.node, hub: false}, radius: LABEL_RADIUS, fx: hub.x + right, fy: hub.y + hub.radius + 15,
    })));
  const simulation = d3.forceSimulation([...bodies, ...labels]).stop().alphaDecay(0.04)
    .force('spokes', d3.forceLink(spokes).distance(({source, target}) => reach + source.radius + target.radius))
    .force('apart', d3.forceManyBody().strength(-14).distanceMax(2 * reach))
    .force('solid', d3.forceCollide((/** @type {Body} */ body) => body.radius + (body.node.hub ? 14 : 2)));
  for (let tick = 0; tick < TICKS; tick++) {
    simulation.tick();
    for (const body of bodies) {
      body.x = Math.max(MARGIN.x, Math.min(width - MARGIN.x, body.x));
      body.y = Math.max(MARGIN.y, Math.min(height - MARGIN.y, body.y));
    }
  }
}
