// A pane of coloured lines.

import { box, button, element } from "./dom.js";

/** @typedef {import("./data.js").Line} Line */
/** @typedef {"dark" | "related" | "exact"} Light */
/** @typedef {"rust" | "tree" | "ir" | "mips" | "plain"} Language */

const TYPES = String.raw`(?<type>\b(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str|(?<!\.)ptr)\b)`;
const LITERALS = String.raw`(?<literal>"(?:[^"\\]|\\.)*"|(?<![\w.$])-?\d[\w.]*|\b(?:true|false|null)\b)`;
const KEYWORDS =
  "as|break|const|continue|dyn|else|enum|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|return|" +
  "static|struct|trait|type|use|where|while";

/** The name of the group that matches is the class of the token. */
const PATTERNS = {
  rust: [String.raw`(?<comment>\/\/.*)`, LITERALS, String.raw`(?<keyword>\b(?:${KEYWORDS})\b)`, TYPES],
  tree: [String.raw`(?<guide>^[│├└─ ]+(?:\w+: )?)`, String.raw`(?<keyword>(?<=^[│├└─ ]*(?:\w+: )?)[A-Z]\w*)`, LITERALS],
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
  const head = box("head", element("h2", {}, title));
  const root = element("section", { className: `pane ${className}` }, head, body);
  root.dataset.title = title;
  return { body, head, root };
}

export class Pane {
  /** @type {Line[]} */
  lines = [];
  /** @type {HTMLElement[]} */
  elements = [];
  cursor = -1;
  /** @type {(index: number, pointer?: MouseEvent) => void} Called as the pointer or the arrow keys move over a line. */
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
    const { root, head, body } = frame(title, className, this.list);
    this.root = root;
    this.body = body;
    this.more = Object.assign(button("", () => this.revealNext()), { className: "more", hidden: true });
    head.append(this.more);
    body.addEventListener("scroll", () => this.countHidden());
    /** @param {Event} event */
    const lineAt = ({ target }) => this.elements.findIndex((line) => target instanceof Node && line.contains(target));
    // Not `mouseover`, which also fires when the lines scroll under a pointer that rests.
    this.list.addEventListener("mousemove", (event) => this.point(lineAt(event), event));
    this.list.addEventListener("click", (event) => lineAt(event) >= 0 && this.onChoose(lineAt(event)));
    body.addEventListener("keydown", (event) => event.target === body && this.press(event));
  }

  /** @param {Line[]} lines */
  show(lines) {
    this.lines = lines;
    this.cursor = -1;
    this.elements = lines.map(([text]) => box("line", ...this.paint(text)));
    this.list.replaceChildren();
    this.elements.forEach((line) => this.list.append(line));
    return this;
  }

  /** @param {string} text */
  paint(text) {
    return coloured(text, this.language, (className, token) => element("span", { className }, token));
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

  /**
   * @param {number} index
   * @param {MouseEvent} [pointer]
   */
  point(index, pointer) {
    if (index >= 0) {
      this.moveCursor(index);
      this.onPoint(index, pointer);
    }
  }

  /** @param {number} index */
  moveCursor(index) {
    this.elements[this.cursor]?.classList.remove("cursor");
    this.elements[index]?.classList.add("cursor");
    this.cursor = index;
  }

  /** @param {(line: Line) => Light} lightOf */
  lightUp(lightOf) {
    this.lines.forEach((line, index) => shine(this.elements[index], lightOf(line)));
  }

  /** Scrolls so that as many lines are in sight as can be, of those that the first successful selector finds. */
  reveal(selectors = [".exact", ".related"]) {
    const lines = selectors.map((selector) => this.find(selector)).find((found) => found.length > 0) ?? [];
    if (!lines.every((line) => this.isInSight(line))) {
      const tops = lines.map((line) => line.offsetTop);
      const room = this.body.clientHeight - lines[0].offsetHeight;
      const runs = tops.slice(0, 200).map((top) => tops.filter((other) => top <= other && other <= top + room));
      const best = runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
      this.body.scrollTop = best[0] - (room - (Math.max(...best) - best[0])) / 3;
    }
    // The lines of a deep tree start far to the right.
    const guide = lines[0]?.querySelector(".guide");
    if (guide instanceof HTMLElement) {
      this.body.scrollLeft = guide.offsetWidth - this.body.clientWidth / 3;
    }
    this.countHidden();
  }

  /** @param {string} selector */
  find(selector) {
    return this.elements.filter((line) => line.matches(selector));
  }

  /** @param {HTMLElement} line */
  isInSight(line) {
    const top = line.offsetTop - this.body.scrollTop;
    return top >= -1 && top + line.offsetHeight <= this.body.clientHeight + 1;
  }

  countHidden() {
    const count = this.find(".related").filter((line) => !this.isInSight(line)).length;
    Object.assign(this.more, { hidden: count === 0, textContent: `${count} more ↕` });
  }

  /** Goes down to the next lit line that is out of sight, and from the last round to the first. */
  revealNext() {
    const hidden = this.find(".related").filter((line) => !this.isInSight(line));
    const next = hidden.find((line) => line.offsetTop > this.body.scrollTop) ?? hidden[0];
    this.body.scrollTop = (next?.offsetTop ?? 0) - this.body.clientHeight / 4;
  }
}

/**
 * @param {Element} line
 * @param {Light} light
 */
export function shine(line, light) {
  line.classList.toggle("related", light !== "dark");
  line.classList.toggle("exact", light === "exact");
}

/** @param {import("./data.js").Subject} subject */
export function sourcePane(subject, className = "") {
  const [rows, pane] = [subject.source(), new Pane("Source", subject.tree() ? "rust" : "ir", `numbered ${className}`)];
  pane.show(rows.map(([text, , offset], row) => [text, row, offset, offset + text.length]));
  const hasOneFile = rows.filter(([, number]) => number === 0).length === 1;
  rows.forEach(([text, number], row) => {
    if (number > 0) {
      pane.elements[row].dataset.mark = String(number);
      pane.elements[row].style.setProperty("--indent", `${Math.min(12, Math.max(0, text.search(/\S/)))}ch`);
    } else {
      Object.assign(pane.elements[row], { className: "line heading", textContent: text, hidden: hasOneFile });
    }
  });
  return pane;
}
