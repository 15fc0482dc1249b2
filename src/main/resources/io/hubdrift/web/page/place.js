// Where the reader is: {graph, window, direction, node}. It lives in the address, so every view has a link, and the
// browser's Back works. Without a window, the page follows the latest.

export const DIRECTIONS = {both: 'All change', emerging: 'Emerging', fading: 'Fading'};

export const ALL_DIRECTIONS = /** @type {Direction[]} */ (Object.keys(DIRECTIONS));

/** @returns {Place} */
export function current() {
  const given = new URLSearchParams(location.hash.slice(1));
  const [graph, window, direction, node] = ['graph', 'window', 'direction', 'node'].map((key) => given.get(key));
  return {graph, window, direction: ALL_DIRECTIONS.find((each) => each === direction) ?? 'both', node};
}

/** @param {Partial<Record<keyof Place, string | null>>} place */
export function link(place) {
  const parts = Object.entries(place)
    .flatMap(([key, value]) => (value && !(key === 'direction' && value === 'both') ? [[key, value]] : []));
  return `#${new URLSearchParams(parts)}`;
}

/** @param {Partial<Record<keyof Place, string | null>>} place */
export function go(place) {
  location.hash = link(place);
}
