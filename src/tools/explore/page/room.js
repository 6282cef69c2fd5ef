// Shares the room among the panes of a view: each can be folded away, and the borders between them move.

import { button, element } from "./dom.js";
import { place } from "./place.js";

/** With less than this for each pane, in units of the text's size, the optional ones fold by themselves. */
const LEAST_WIDTH = 17;
/** In pixels. */
const NARROWEST_PANE = 60;
const KEY_STEP = 40;

/** @type {(within: Element, selector: string) => HTMLElement[]} */
const all = (within, selector) => [...within.querySelectorAll(selector)].filter((it) => it instanceof HTMLElement);
const keyOf = (/** @type {HTMLElement} */ part) => `${place.view} ${part.dataset.title}`;

/**
 * Adds the controls to a view that has just been made.
 * @param {HTMLElement} main
 * @param {string} content What tells it from the same view of another function or build.
 */
export function arrange(main, content) {
  for (const pane of all(main, ".pane")) {
    const toggle = button("", () => {
      place.folded[keyOf(pane)] = !pane.matches(".folded");
      foldForRoom(main);
    });
    pane.querySelector(".head")?.append(Object.assign(toggle, { className: "fold" }));
    const [body] = all(pane, ".body");
    body.addEventListener("scroll", () => {
      place.scrolls[`${content} ${pane.dataset.title}`] = [body.scrollLeft, body.scrollTop];
    });
  }
  const parts = all(main, ".row > *");
  for (const [index, part] of parts.entries()) {
    part.style.flexGrow = String(place.shares[keyOf(part)] ?? "");
    if (index > 0) {
      part.before(separator(parts.slice(0, index), parts.slice(index)));
    }
  }
}

/**
 * @param {HTMLElement} main
 * @param {string} content
 */
export function restoreScrolling(main, content) {
  for (const pane of all(main, ".pane")) {
    const kept = place.scrolls[`${content} ${pane.dataset.title}`];
    if (kept) {
      pane.querySelector(".body")?.scrollTo(...kept);
    }
  }
}

/**
 * Folds the panes that the reader has folded, and those that there is no room for.
 * @param {HTMLElement} main
 */
export function foldForRoom(main) {
  const parts = all(main, ".row > :not(.separator)");
  const isStacked = matchMedia("(width <= 50rem)").matches;
  const fitting = isStacked ? Infinity : Math.floor(main.clientWidth / place.textSize / LEAST_WIDTH);
  let excess = parts.filter((part) => !place.folded[keyOf(part)]).length - fitting;
  for (const pane of all(main, ".pane")) {
    const isFolded = place.folded[keyOf(pane)] ?? (pane.matches(".optional") && excess-- > 0);
    pane.classList.toggle("folded", isFolded);
    const ariaLabel = `${isFolded ? "Show" : "Hide"} ${pane.dataset.title}`;
    all(pane, ".fold").forEach((toggle) => Object.assign(toggle, { textContent: isFolded ? "▸" : "▾", ariaLabel }));
  }
}

/**
 * It trades width between the nearest open parts on its two sides.
 * @param {HTMLElement[]} before
 * @param {HTMLElement[]} after
 */
function separator(before, after) {
  const border = element("div", { className: "separator", role: "separator", tabIndex: 0, ariaValueNow: "50" });
  Object.assign(border, { ariaOrientation: "vertical", ariaLabel: `Border after ${before.at(-1)?.dataset.title}` });
  /** @param {number} pixels */
  const move = (pixels) => {
    const isOpen = (/** @type {HTMLElement} */ part) => !part.matches(".folded");
    const pair = [before.findLast(isOpen), after.find(isOpen)].filter((part) => part !== undefined);
    if (pair.length === 2) {
      const width = pair[0].offsetWidth + pair[1].offsetWidth;
      const left = Math.max(NARROWEST_PANE, Math.min(width - NARROWEST_PANE, pair[0].offsetWidth + pixels)) / width;
      const both = pair.reduce((sum, part) => sum + Number(getComputedStyle(part).flexGrow), 0);
      [left, 1 - left].forEach((share, side) => {
        place.shares[keyOf(pair[side])] = share * both;
        pair[side].style.flexGrow = String(share * both);
      });
      border.ariaValueNow = String(Math.round(100 * left));
    }
  };
  border.addEventListener("pointerdown", (event) => {
    border.setPointerCapture(event.pointerId);
    event.preventDefault();
  });
  border.addEventListener("pointermove", ({ pointerId, movementX }) => border.hasPointerCapture(pointerId) && move(movementX));
  border.addEventListener("keydown", (event) => {
    const pixels = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
    if (pixels !== undefined) {
      move(pixels);
      event.preventDefault();
    }
  });
  return border;
}
