// Asks the server. Ids go as parameters, as a browser would resolve one such as ".." in a path.

export class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Relative to the page, so that a proxy may give it a prefix; and without any password in the address. */
function url(route, parameters) {
  return new URL(`api/v1/${route}?${new URLSearchParams(parameters)}`, location.origin + location.pathname);
}

async function get(route, parameters = {}) {
  const response = await fetch(url(route, parameters), {signal: AbortSignal.timeout(20000)});
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new ApiError(response.status, body.error ?? response.statusText);
  }
  return response.json();
}

export const overview = () => get('graphs');

/** Null while the service is starting. */
export const status = () => get('status').catch((error) => (error.status === 503 ? null : Promise.reject(error)));

export const windows = async (graph) => (await get('graphs/-/windows', {graph, limit: 'all'})).windows;

export const reports = async (graph, to, limit) => (await get('graphs/-/reports', {graph, to, limit})).reports;

export const matches = async (graph, q) => (await get('graphs/-/nodes', {graph, q, limit: 8})).nodes;

export const csvUrl = (graph) => url('graphs/-/reports', {graph, limit: 'all', format: 'csv'});

/** The windows in which a node is a hub or in an alert, and the other graphs in which it is. */
export async function history(graph, node) {
  try {
    const {windows: appearances, otherGraphs} = await get('graphs/-/nodes/-', {graph, node});
    return {appearances, otherGraphs};
  } catch (error) {
    if (error.status === 404) {
      return {appearances: [], otherGraphs: []};
    }
    throw error;
  }
}
