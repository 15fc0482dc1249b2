// The history has one change map for each window, around the hubs of all change. This makes the others from it and
// from the report, which names each hub's most changed ties.

/** As many as the stored map has. */
const HUBS = 10;
const TIES_OF_A_KIND = 10;

/**
 * The map of a direction's first hubs.
 * @param {ChangeMap} stored
 * @param {WindowReport | undefined} report
 * @param {Direction} direction
 */
export function mapOf(stored, report, direction) {
  return direction === 'both'
    ? stored
    : withHubs({...stored, nodes: [], ties: []}, stored, report?.hubs[direction].slice(0, HUBS) ?? []);
}

/**
 * A map with more hubs, their partners, and the stored ties among all of its nodes.
 * @param {ChangeMap} map
 * @param {ChangeMap} stored
 * @param {Hub[]} hubs
 * @returns {ChangeMap}
 */
export function withHubs(map, stored, hubs) {
  const known = d3.index(stored.nodes, (each) => each.node);
  const nodes = new Map(map.nodes.map((each) => [each.node, each]));
  for (const {node, rank, score, degreeBefore, degreeAfter, roleAfter} of hubs) {
    const community = [node, ...roleAfter?.community.leaders ?? []].map((id) => known.get(id)?.community).find(Boolean);
    nodes.set(node, {node, hub: true, rank, score, degreeBefore, degreeAfter, community});
  }
  const own = hubs.flatMap((hub) =>
    [...reportedTies(hub), ...stored.ties.filter(({source, target}) => [source, target].includes(hub.node))]);
  for (const node of own.flatMap(({source, target}) => [source, target])) {
    const {degreeBefore, degreeAfter, community} = known.get(node) ?? {};
    nodes.set(node, nodes.get(node) ?? {node, hub: false, degreeBefore, degreeAfter, community});
  }
  const among = stored.ties.filter(({source, target}) => nodes.has(source) && nodes.has(target));
  const copies = d3.group([...map.ties, ...own, ...among], ({source, target}) =>
    JSON.stringify(stored.directed ? [source, target] : [source, target].sort()));
  return {...map, nodes: [...nodes.values()], ties: [...copies.values()].map(([tie]) => tie)};
}

/**
 * @param {Hub} hub
 * @returns {MapTie[]}
 */
function reportedTies(hub) {
  return [hub.gained, hub.lost, hub.kept].flatMap((ties) => ties.slice(0, TIES_OF_A_KIND))
    .map(({node, before, after, way}) => ({
      source: way === 'in' ? node : hub.node,
      target: way === 'in' ? hub.node : node,
      weightBefore: before,
      weightAfter: after,
    }));
}
