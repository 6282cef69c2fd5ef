// The data that rnr put in the page, and the helpers that every view uses.

/** @typedef {[text: string, row?: number, column?: number]} Line The row is an index into `source`. */
/** @typedef {[x: number, y: number]} Point */

/**
 * @typedef {object} Block
 * @property {string} label
 * @property {number} first The index of its first line in the function's `ir`.
 * @property {number} length
 * @property {[liveIn: string, liveOut: string]} live
 * @property {number | null} parent The immediate dominator.
 * @property {number[]} frontier
 * @property {number} count
 */

/** @typedef {{points: Point[], caption: Point | null} | {around: number}} Path */
/** @typedef {{boxes: [x: number, y: number, width: number, height: number][], paths: Path[]}} Layout */

/**
 * @typedef {object} Graph
 * @property {Block[]} blocks
 * @property {[caption: string, closesLoop: boolean][]} edges
 * @property {[plain: Layout, withLiveVariables: Layout]} layouts
 */

/**
 * @typedef {object} Routine One of the user's functions.
 * @property {string} name
 * @property {boolean} isUnused Whether -o would remove it, as it is inlined everywhere or never called.
 * @property {Line[]} ir
 * @property {Line[]} assembly
 * @property {Graph | null} graph None if it is too large.
 * @property {string[]} cells The names of its variables, and of the words of its slots.
 */

/** @typedef {[routine: number, line: number, depth: number, isCall: boolean, changes: [number, string][]]} Step */

/**
 * @typedef {object} Run
 * @property {Step[]} steps
 * @property {[stepsBefore: number, descriptor: number, text: string][]} output
 * @property {boolean} isCut
 * @property {boolean} isOutputCut
 * @property {string} ending
 */

/** @typedef {{functions: Routine[], library: {name: string, ir?: string, assembly?: string}[], run: Run}} Build */
/** @typedef {{pass: string, edits: [start: number, removed: number, added: Line[]][]}} PassStep */
/** @typedef {{name: string, first: Line[], steps: PassStep[], omitted: number}} Journey */

/**
 * @typedef {object} Data
 * @property {string} title
 * @property {[text: string, number: number][]} source Number 0 is the name of a file.
 * @property {Line[] | null} tree
 * @property {[lowered: Build, optimised: Build]} builds
 * @property {{functions: Journey[], descriptions: Record<string, string>}} passes
 */

/** @typedef {{content: Node[], hint: string, onKey?: (key: string) => boolean, onShown?: () => void}} View */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * Text is only ever added as text, so nothing in a program can become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLInputElement>} properties Of any element: an input has all that are used.
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function box(className, ...children) {
  return element("div", { className }, ...children);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 */
export function button(text, onclick) {
  return element("button", { onclick }, text);
}
