// Where the reader is: {graph, window, direction, node}. It lives in the address, so every view has a link, and the
// browser's Back works. Without a window, the page follows the latest.

export const DIRECTIONS = {both: 'All change', emerging: 'Emerging', fading: 'Fading'};

export function current() {
  const given = new URLSearchParams(location.hash.slice(1));
  const [graph, window, direction, node] = ['graph', 'window', 'direction', 'node'].map((key) => given.get(key));
  return {graph, window, direction: Object.hasOwn(DIRECTIONS, direction) ? direction : 'both', node};
}

export function link(place) {
  const parts = Object.entries(place).filter(([key, value]) => value && !(key === 'direction' && value === 'both'));
  return `#${new URLSearchParams(parts)}`;
}

export function go(place) {
  location.hash = link(place);
}
