// Zooms and pans a drawing inside its pane.

import { button } from "./dom.js";
import { place } from "./place.js";

/** Scales count from text that is as large as in the other panes. A fit stops where that is still legible. */
const SMALLEST_FIT = 0.75;
const [SMALLEST_SCALE, LARGEST_SCALE, ZOOM_STEP] = [0.1, 4, 1.25];
/** The units of a drawing that make one `rem` at scale 1. */
const UNITS_PER_REM = 15;

export class Zoom {
  /** @type {SVGSVGElement | undefined} */
  drawing;
  scale = 1;

  /**
   * @param {HTMLElement} body
   * @param {HTMLElement} head It gets the buttons.
   */
  constructor(body, head) {
    this.body = body;
    const controls = [["−", "-", "Zoom out"], ["+", "+", "Zoom in"], ["Fit", "0", "Fit"]];
    head.append(...controls.map(([text, key, label]) => button(text, () => this.press(key), label)));
    body.addEventListener("wheel", (event) => {
      if (event.ctrlKey) {
        const { left, top } = body.getBoundingClientRect();
        this.zoomBy(Math.exp(-event.deltaY / 300), event.clientX - left, event.clientY - top);
        event.preventDefault();
      }
    });
    body.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons === 1 && pointerType === "mouse") {
        body.scrollBy(-movementX, -movementY);
      }
    });
    new ResizeObserver(() => this.resize()).observe(body);
  }

  /** @param {SVGElement} drawing */
  show(drawing) {
    this.drawing = /** @type {SVGSVGElement} */ (drawing);
    this.body.replaceChildren(drawing);
    this.resize();
  }

  resize() {
    if (this.drawing) {
      const { width, height } = this.drawing.viewBox.baseVal;
      const pixels = place.textSize / UNITS_PER_REM;
      const whole = Math.min(this.body.offsetWidth / width, this.body.offsetHeight / height) / pixels;
      this.scale = place.zoom ?? Math.max(SMALLEST_FIT, Math.min(1, 0.99 * whole));
      this.drawing.style.width = `${(this.scale * width) / UNITS_PER_REM}rem`;
    }
  }

  /**
   * What is at the given point of the pane stays there.
   * @param {number} factor
   */
  zoomBy(factor, x = this.body.clientWidth / 2, y = this.body.clientHeight / 2) {
    const { scrollLeft, scrollTop } = this.body;
    place.zoom = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, this.scale * factor));
    const growth = place.zoom / this.scale;
    this.resize();
    this.body.scrollTo((scrollLeft + x) * growth - x, (scrollTop + y) * growth - y);
  }

  /** @param {string} key */
  press(key) {
    const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[key];
    if (factor) {
      this.zoomBy(factor);
    } else if (key === "0") {
      place.zoom = null;
      this.resize();
    }
    return Boolean(factor) || key === "0";
  }
}
