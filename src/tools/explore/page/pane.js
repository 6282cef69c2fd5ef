// A pane of lines, and the link that lights up the lines that come from the same place in the source.

import { box, data, element } from "./data.js";

/** @typedef {import("./data.js").Line} Line */
/** @typedef {"rust" | "tree" | "ir" | "mips" | "plain"} Language */

const TYPES = String.raw`(?<type>\b(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str|(?<!\.)ptr)\b)`;
const LITERALS = String.raw`(?<literal>"(?:[^"\\]|\\.)*"|(?<![\w.$])-?\d[\w.]*|\b(?:true|false|null)\b)`;
const KEYWORDS =
  "as|break|const|continue|dyn|else|enum|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|return|" +
  "static|struct|trait|type|use|where|while";

/** The name of the group that matches is the class of the token. */
const PATTERNS = {
  rust: [String.raw`(?<comment>\/\/.*)`, LITERALS, String.raw`(?<keyword>\b(?:${KEYWORDS})\b)`, TYPES],
  tree: [String.raw`(?<guide>^[│ ]+)`, String.raw`(?<keyword>(?<=^[│ ]*)[A-Z]\w*)`, LITERALS],
  ir: [String.raw`(?<comment>^\s*\/\/.*)`, String.raw`(?<label>^\S+:$)`, LITERALS, String.raw`(?<keyword>(?<== )[a-z_.]+|(?<=^\s*)[a-z_.]+(?= |$))`, TYPES],
  mips: [String.raw`(?<comment>#.*)`, String.raw`(?<label>^\S+:$)`, String.raw`(?<keyword>(?<=^\s+)[a-z][\w.]*)`, LITERALS],
  plain: [LITERALS],
};
const TOKENS = Object.fromEntries(Object.entries(PATTERNS).map(([name, parts]) => [name, RegExp(parts.join("|"), "g")]));

/**
 * @param {string} text
 * @param {Language} language
 * @param {(className: string, text: string) => Node} wrap
 */
export function coloured(text, language, wrap) {
  /** @type {(Node | string)[]} */
  const parts = [];
  let done = 0;
  for (const match of text.slice(0, 400).matchAll(TOKENS[language])) {
    const className = Object.entries(match.groups ?? {}).find(([, token]) => token !== undefined)?.[0] ?? "";
    parts.push(text.slice(done, match.index), wrap(className, match[0]));
    done = match.index + match[0].length;
  }
  return [...parts, text.slice(done)];
}

/**
 * @param {string} title
 * @param {string} className
 * @param {Node[]} content
 */
export function frame(title, className, ...content) {
  const body = element("div", { className: "body", tabIndex: 0, role: "group", ariaLabel: title }, ...content);
  return { body, root: element("section", { className: `pane ${className}` }, element("h2", {}, title), body) };
}

export class Pane {
  /** @type {Line[]} */
  lines = [];
  /** @type {HTMLElement[]} */
  elements = [];
  cursor = -1;
  /** @type {(index: number) => void} Called when the pointer or the arrow keys reach a line. */
  onPoint = () => {};
  /** @type {(index: number) => void} Called on a click or Enter. */
  onChoose = () => {};

  /**
   * @param {string} title
   * @param {Language} language
   */
  constructor(title, language, className = "") {
    this.language = language;
    this.list = box("lines");
    const { root, body } = frame(title, className, this.list);
    this.root = root;
    this.body = body;
    /** @param {Event} event */
    const lineAt = (event) => this.elements.findIndex((line) => event.composedPath().includes(line));
    // Not `mouseover`, which also fires when the lines scroll under a pointer that rests.
    this.list.addEventListener("mousemove", (event) => this.point(lineAt(event)));
    this.list.addEventListener("click", (event) => lineAt(event) >= 0 && this.onChoose(lineAt(event)));
    body.addEventListener("keydown", (event) => event.target === body && this.press(event));
  }

  /** @param {Line[]} lines */
  show(lines) {
    this.lines = lines;
    this.cursor = -1;
    const span = (/** @type {string} */ className, /** @type {string} */ text) => element("span", { className }, text);
    this.elements = lines.map(([text]) => box("line", ...coloured(text, this.language, span)));
    this.list.replaceChildren();
    this.elements.forEach((line) => this.list.append(line));
    return this;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const distance = { ArrowDown: 1, ArrowUp: -1, PageDown: 20, PageUp: -20 }[event.key];
    if (distance !== undefined) {
      const first = this.cursor >= 0 ? this.cursor : this.elements.findIndex((line) => line.matches(".related")) - 1;
      this.point(Math.max(0, Math.min(this.lines.length - 1, first + distance)));
      this.elements[this.cursor]?.scrollIntoView({ block: "nearest", inline: "start" });
      event.preventDefault();
    } else if (event.key === "Enter" && this.cursor >= 0) {
      this.onChoose(this.cursor);
    }
  }

  /** @param {number} index */
  point(index) {
    if (index >= 0 && index !== this.cursor) {
      this.moveCursor(index);
      this.onPoint(index);
    }
  }

  /** @param {number} index */
  moveCursor(index) {
    this.elements[this.cursor]?.classList.remove("cursor");
    this.elements[index]?.classList.add("cursor");
    this.cursor = index;
  }

  /**
   * Lights up the lines from one row of the source, and more brightly those from one column of it.
   * @param {number | undefined} row
   * @param {number | undefined} column
   */
  lightUp(row, column) {
    this.lines.forEach(([, ownRow, ownColumn], index) => {
      const isRelated = row !== undefined && ownRow === row;
      this.elements[index].classList.toggle("related", isRelated);
      this.elements[index].classList.toggle("exact", isRelated && column !== undefined && ownColumn === column);
    });
  }

  /** Scrolls to the first line that the first of these selectors finds, unless it is in sight. */
  reveal(selectors = [".exact", ".related"]) {
    const line = selectors.map((selector) => this.list.querySelector(selector)).find(Boolean);
    if (line instanceof HTMLElement) {
      const top = line.offsetTop - this.body.scrollTop;
      if (top < 0 || top + 2 * line.offsetHeight > this.body.clientHeight) {
        this.body.scrollTop = line.offsetTop - this.body.clientHeight / 3;
      }
    }
  }
}

export function sourcePane(className = "") {
  const pane = new Pane("Source", data.tree ? "rust" : "ir", `numbered ${className}`);
  pane.show(data.source.map(([text], row) => [text, row]));
  const hasOneFile = data.source.filter(([, number]) => number === 0).length === 1;
  data.source.forEach(([text, number], row) => {
    if (number > 0) {
      pane.elements[row].dataset.mark = String(number);
    } else {
      Object.assign(pane.elements[row], { className: "line heading", textContent: text, hidden: hasOneFile });
    }
  });
  return pane;
}

/** @param {Pane[]} panes */
export function link(panes) {
  for (const pointed of panes) {
    pointed.onPoint = (index) => {
      const [, row, column] = pointed.lines[index];
      panes.forEach((pane) => pane.lightUp(row, column));
      for (const other of panes.filter((pane) => pane !== pointed)) {
        other.moveCursor(-1);
        other.reveal();
      }
    };
  }
}
