// The communities of the chosen window, and the largest changes among them.

import {byId, facts, fill, h, joined, names, note} from './dom.js';
import {whole} from './words.js';

/** @param {Community} community */
const size = (community) => h('span', {class: 'note'}, ` (${whole(community.size)})`);

/**
 * By its best-known members.
 * @param {Community} each
 */
export const community = (each) => [names(each.leaders), each.size > each.leaders.length && ' …', size(each)];

/** @param {Community} each */
const briefly = (each) => [names(each.leaders.slice(0, 1)), size(each)];

/** @param {View} view */
export function showCommunities({report}) {
  const {communities: found, status} = report;
  byId('communities').hidden = !found || status !== 'ranked';
  if (!found || byId('communities').hidden) {
    return;
  }
  /** @type {<Item>(items: Item[], line: (item: Item) => Content) => Content} */
  const lines = (items, line) => items.length > 0 && items.map((item) => h('div', {}, line(item)));
  /** @param {MergeOrSplit} parting */
  const parts = (parting) => joined(parting.parts.map(briefly), ' + ');
  const changes = [
    ['Merged', lines(found.merges, (merge) => [parts(merge), ' → ', briefly(merge.whole)])],
    ['Split', lines(found.splits, (split) => [briefly(split.whole), ' → ', parts(split)])],
    ['Born', lines(found.births, community)],
    ['Gone', lines(found.deaths, community)],
  ];
  /** @type {(field: keyof CommunityStats, format: (value: number) => string) => string} */
  const shift = (field, format) => `${format(found.before[field])} → ${format(found.after[field])}`;
  fill(
    byId('communities'),
    h('div', {class: 'heading'},
      h('h2', {}, 'Communities'),
      note(`${shift('count', whole)}, with modularity ${shift('modularity', (value) => value.toFixed(2))}`)),
    changes.some(([, any]) => any) ? facts(changes) : note('None was born or went, merged or split.'));
}
