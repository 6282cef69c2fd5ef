// Links the panes of a view by spans of the source: pointing at anything lights up what belongs to it.

import { element } from "./dom.js";
import { Pane } from "./pane.js";

/** @typedef {import("./data.js").Line} Line */
/** @typedef {import("./pane.js").Light} Light */
/** @typedef {{lines: Line[], lightUp: (lightOf: (line: Line) => Light) => void, reveal: () => void}} Linked */

/**
 * A span of the source, and what it lights up: only what has the same span, as an instruction does, all that lies
 * inside it, as an expression does, or all that starts in it, as a line does.
 * @typedef {{from: number, to: number, reach: "same" | "inside" | "starting"}} Focus
 */

/** @type {Focus} */
const NOTHING = { from: -1, to: -1, reach: "same" };

/**
 * @param {Focus} focus
 * @param {Line} line
 * @returns {Light}
 */
function lightFrom({ from, to, reach }, [, , start, end]) {
  if (start === undefined || end === undefined) {
    return "dark";
  } else if (start === from && end === to) {
    return "exact";
  }
  const isReached = { same: false, inside: end <= to, starting: start < to }[reach];
  return from <= start && isReached ? "related" : "dark";
}

/**
 * The spans of the nodes around a span, the smallest first.
 * @param {Line[]} tree
 * @param {number} from
 * @param {number} to
 * @returns {Focus[]}
 */
function around(tree, from, to) {
  const spans = tree.map(([, , start = 0, end = 0]) => /** @type {Focus} */ ({ from: start, to: end, reach: "inside" }));
  return spans.filter((span) => span.from <= from && to <= span.to).sort((a, b) => a.to - a.from - (b.to - b.from));
}

/**
 * The index of the character under the pointer, or -1.
 * @param {HTMLElement} line
 * @param {MouseEvent} pointer
 */
function characterAt(line, { clientX, clientY }) {
  const [texts, range] = [document.createTreeWalker(line, NodeFilter.SHOW_TEXT), document.createRange()];
  for (let before = 0; texts.nextNode() && before < 400; before += range.endOffset) {
    for (let index = 0; index < (texts.currentNode.textContent ?? "").length; index++) {
      range.setStart(texts.currentNode, index);
      range.setEnd(texts.currentNode, index + 1);
      const { left, right, top, bottom } = range.getBoundingClientRect();
      if (left <= clientX && clientX < right && top <= clientY && clientY < bottom) {
        return before + index;
      }
    }
  }
  return -1;
}

export class Link {
  focus = NOTHING;
  /** After a click the light stays, so that the pointer can go to what is lit. */
  isHeld = false;
  /** @type {number[]} The rows of the source that have a mark. */
  marked = [];

  /**
   * @param {import("./data.js").Subject} subject
   * @param {Pane} source
   * @param {Linked[]} others
   */
  constructor(subject, source, others) {
    this.tree = subject.tree() ?? [];
    this.source = source;
    this.others = others;
    source.onPoint = (row, pointer) => this.show(source, this.inSource(row, pointer));
    for (const pane of others.filter((other) => other instanceof Pane)) {
      pane.onPoint = (index) => this.pointAtCode(pane, pane.lines[index]);
    }
    for (const pane of [source, ...others].filter((other) => other instanceof Pane)) {
      pane.onChoose = () => this.hold(!this.isHeld);
    }
  }

  /** @param {boolean} isHeld */
  hold(isHeld) {
    this.isHeld = isHeld && this.focus !== NOTHING;
    this.source.root.parentElement?.classList.toggle("held", this.isHeld);
  }

  release() {
    this.hold(false);
    return true;
  }

  /**
   * @param {Linked} origin
   * @param {Line} line
   */
  pointAtCode(origin, [, , from, to]) {
    const reach = origin.lines === this.tree ? "inside" : "same";
    this.show(origin, from === undefined || to === undefined ? NOTHING : { from, to, reach });
  }

  /**
   * The smallest expression under the pointer that has code of its own, or else the whole line.
   * @param {number} row
   * @param {MouseEvent} [pointer]
   * @returns {Focus}
   */
  inSource(row, pointer) {
    const [text, , start = 0, end = 0] = this.source.lines[row];
    const index = pointer ? characterAt(this.source.elements[row], pointer) : -1;
    const code = this.others.filter(({ lines }) => lines !== this.tree);
    const hasCode = (/** @type {Focus} */ focus) =>
      code.some(({ lines }) => lines.some((line) => lightFrom(focus, line) !== "dark"));
    const nodes = index < 0 ? [] : around(this.tree, start + index, start + index + 1);
    const expression = nodes.filter(({ from, to }) => start <= from && to <= end).find(hasCode);
    return expression ?? { from: end - text.trimStart().length, to: end, reach: "starting" };
  }

  /**
   * @param {Linked} origin It is not scrolled.
   * @param {Focus} focus
   */
  show(origin, focus) {
    if (this.isHeld || JSON.stringify(focus) === JSON.stringify(this.focus)) {
      return;
    }
    this.focus = focus;
    this.markSource(focus);
    for (const other of this.others) {
      // An instruction may come from a part of a node, such as the brace that ends a block.
      const [node] = other.lines === this.tree && focus.reach === "same" ? around(this.tree, focus.from, focus.to) : [];
      other.lightUp((line) => lightFrom(node ? { ...node, reach: "same" } : focus, line));
    }
    for (const other of [this.source, ...this.others].filter((linked) => linked !== origin)) {
      if (other instanceof Pane) {
        other.moveCursor(-1);
      }
      other.reveal();
    }
  }

  /** @param {Focus} focus */
  markSource({ from, to, reach }) {
    const { source } = this;
    this.marked.forEach((row) => source.elements[row].replaceChildren(...source.paint(source.lines[row][0])));
    this.marked = [];
    source.lightUp(([text, row = 0, start = 0, end = 0]) => {
      const isTouched = start < to && from < end && !source.elements[row].matches(".heading");
      if (isTouched && reach !== "starting") {
        const [first, last] = [Math.max(text.search(/\S/), from - start), to - start];
        const [before, inside, after] = [text.slice(0, first), text.slice(first, last), text.slice(last)];
        const mark = element("mark", {}, ...source.paint(inside));
        source.elements[row].replaceChildren(...source.paint(before), mark, ...source.paint(after));
        this.marked.push(row);
      }
      return isTouched ? "related" : "dark";
    });
  }
}
