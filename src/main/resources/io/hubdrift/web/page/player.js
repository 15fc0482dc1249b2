// The buttons that step and play through the change maps.

import {byId, fill, h, keepingPlace} from './dom.js';
import {amend, link} from './place.js';

const FRAME_MS = 1500;

let isPlaying = false;
let timer = 0;

/**
 * Each frame starts the wait for the next, so a slow server slows the playing and skips nothing.
 * @param {View} view
 */
export function showPlayer(view) {
  const {place, windows, index} = view;
  const isLast = index === windows.length - 1;
  clearTimeout(timer);
  isPlaying &&= !isLast;
  if (isPlaying) {
    timer = setTimeout(() => amend({view: null, window: windows[index + 1].window.end}), FRAME_MS);
  }
  /** @type {(by: number, text: string, label: string) => HTMLElement} */
  const step = (by, text, label) => h('a', {
    'class': 'button',
    'href': link({...place, window: (windows[index + by] ?? windows[index]).window.end}),
    'aria-disabled': !windows[index + by],
    'aria-label': label,
    'data-focus': label,
  }, text);
  const play = h(
    'button', {'id': 'play', 'type': 'button', 'disabled': windows.length < 2, 'data-focus': 'play'},
    isPlaying ? 'Pause' : 'Play');
  play.onclick = () => {
    isPlaying = !isPlaying;
    if (isPlaying) {
      amend({view: null, window: windows[isLast ? 0 : index + 1].window.end});
    } else {
      keepingPlace(() => showPlayer(view));
    }
  };
  fill(byId('player'), step(-1, '‹', 'The map before'), play, step(1, '›', 'The next map'));
}

export function stopPlaying() {
  isPlaying = false;
  clearTimeout(timer);
}
