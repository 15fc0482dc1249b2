// Asks the server. Ids go as parameters, as a browser would resolve one such as ".." in a path.

import {learnNames} from './labels.js';

export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Relative to the page, so that a proxy may give it a prefix; and without any password in the address.
 * @param {string} route
 * @param {Record<string, string>} parameters
 */
export function url(route, parameters) {
  return new URL(`api/v1/${route}?${new URLSearchParams(parameters)}`, location.origin + location.pathname);
}

/**
 * @param {URL} address
 * @param {RequestInit} options
 */
async function ask(address, options) {
  const response = await fetch(address, options);
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new ApiError(response.status, body.error ?? response.statusText);
  }
  return response;
}

/**
 * It fails unless the whole file arrives.
 * @param {URL} address
 */
export const file = async (address) => (await ask(address, {})).blob();

/**
 * @param {string} route
 * @param {Record<string, string>} parameters
 */
async function get(route, parameters = {}) {
  const answer = await (await ask(url(route, parameters), {signal: AbortSignal.timeout(20000)})).json();
  learnNames(answer);
  return answer;
}

/** @type {() => Promise<Overview>} */
export const overview = () => get('graphs');

/**
 * Null while the service is starting.
 * @type {() => Promise<ServiceStatus | null>}
 */
export const status = () => get('status').catch((error) => (error.status === 503 ? null : Promise.reject(error)));

/** @type {(graph: string) => Promise<ReportSummary[]>} */
export const windows = async (graph) => (await get('graphs/-/windows', {graph, limit: 'all'})).windows;

/** @type {(graph: string, to: string, limit: number) => Promise<WindowReport[]>} */
export const reports = async (graph, to, limit) =>
  (await get('graphs/-/reports', {graph, to, limit: String(limit)})).reports;

/** @type {(graph: string, q: string) => Promise<NodeMatch[]>} */
export const matches = async (graph, q) => (await get('graphs/-/nodes', {graph, q, limit: '8'})).nodes;

/** @type {(graph: string, windowEnd: string) => Promise<ChangeMap>} */
export const changeMap = (graph, windowEnd) => get('graphs/-/map', {graph, windowEnd});

/**
 * It has no report while the server is still working.
 * @type {(graph: string, before: string, after: string) => Promise<{report?: WindowReport, map?: ChangeMap}>}
 */
export const comparison = (graph, before, after) => get('graphs/-/compare', {graph, before, after});

/**
 * Or why the archive cannot give them.
 * @type {(graph: string, node: string, windowEnd: string) => Promise<Partner[] | string>}
 */
export const partners = (graph, node, windowEnd) => get('graphs/-/nodes/-/partners', {graph, node, windowEnd}).then(
  (answer) => answer.partners,
  (error) => (error.status === 400 ? error.message : error.status === 404 ? [] : Promise.reject(error)));

/** @type {(filters: Record<string, string>) => Promise<GraphOverview[]>} */
export const mostUnusual = async (filters) => (await get('overview', filters)).graphs;

/** @type {(filters: Record<string, string>) => Promise<Alert[]>} */
export const alerts = async (filters) => (await get('alerts', {...filters, limit: 'all'})).alerts;

/**
 * The windows in which a node has scores or an alert, and the other graphs in which it is a hub.
 * @param {string} graph
 * @param {string} node
 * @param {Record<string, string>} range
 * @returns {Promise<NodeHistory>}
 */
export async function history(graph, node, range) {
  try {
    const {windows: appearances, otherGraphs} = await get('graphs/-/nodes/-', {graph, node, ...range});
    return {appearances, otherGraphs};
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return {appearances: [], otherGraphs: []};
    }
    throw error;
  }
}

/**
 * The newest so many, from as many pages as that takes.
 * @param {Record<string, string>} filters
 * @param {number} wanted
 * @returns {Promise<{alerts: Alert[], total: number}>}
 */
export async function newestAlerts(filters, wanted) {
  const first = await get('alerts', {...filters, limit: String(wanted)});
  for (let {next} = first; next && first.alerts.length < wanted;) {
    const page = await get('alerts', {...filters, limit: String(wanted - first.alerts.length), cursor: next});
    first.alerts.push(...page.alerts);
    next = page.next;
  }
  return first;
}

/** @type {(filters: Record<string, string>) => Promise<VerdictCounts[]>} */
export const verdicts = async (filters) => (await get('verdicts', filters)).types;

/** @type {() => Promise<Mute[]>} */
export const mutes = async () => (await get('mutes')).mutes;

/** @type {(method: string, route: string, body?: object) => Promise<unknown>} */
const write = (method, route, body) => ask(url(route, {}), {
  method, headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body), signal: AbortSignal.timeout(20000),
});

/** @param {Record<string, string>} parts */
export const mute = (parts) => write('POST', 'mutes', parts);

/** @param {string} id */
export const endMute = (id) => write('DELETE', `mutes/${id}`);

/**
 * Without a verdict, it takes the alert's back.
 * @type {(id: string, given: {verdict?: string, note?: string}) => Promise<unknown>}
 */
export const judge = (id, given) => write(given.verdict ? 'PUT' : 'DELETE', `alerts/${id}/verdict`, given);
