// All that the views may ask about a program, and the answers that rnr recorded in the page.

/**
 * @typedef {[text: string, row?: number, from?: number, to?: number]} Line
 * It comes from the source between two offsets, and starts on that row.
 */
/** @typedef {[text: string, number: number, offset: number]} Row A line of the source, or with number 0 a file's name. */
/** @typedef {[x: number, y: number]} Point */

/**
 * @typedef {object} Block
 * @property {string} label
 * @property {number} first The index of its first line in the function's `ir`.
 * @property {number} length
 * @property {[liveIn: string[], liveOut: string[]]} live Each wrapped into lines.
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
 * @typedef {object} Subject A program, as the views know it.
 * @property {string} title
 * @property {() => Row[]} source All its files, one after the other.
 * @property {() => Line[] | null} tree None if it is written in IR.
 * @property {() => string[]} functionNames
 * @property {(isOptimised: boolean) => Build} build
 * @property {(name: string) => Journey | undefined} journey None if no pass changes the function.
 * @property {(pass: string) => string} describePass
 */

/**
 * @typedef {object} Recording
 * @property {string} title
 * @property {Row[]} source
 * @property {Line[] | null} tree
 * @property {[lowered: Build, optimised: Build]} builds
 * @property {{functions: Journey[], descriptions: Record<string, string>}} passes
 */

/**
 * @param {Recording} recording
 * @returns {Subject}
 */
export function recorded({ title, source, tree, builds, passes }) {
  return {
    title,
    source: () => source,
    tree: () => tree,
    functionNames: () => builds[0].functions.map(({ name }) => name),
    build: (isOptimised) => builds[Number(isOptimised)],
    journey: (name) => passes.functions.find((journey) => journey.name === name),
    describePass: (pass) => passes.descriptions[pass],
  };
}
