// The view that steps through the recorded run.

import { box, button, element } from "./dom.js";
import { Pane, frame, sourcePane } from "./pane.js";

/** @typedef {import("./data.js").Build} Build */
/** @typedef {{routine: import("./data.js").Routine, line: number, values: Map<number, string>}} Call */

/** Of a deep stack, only the innermost are listed. */
const MAX_CALLS_SHOWN = 100;

/**
 * The stack just before a step. It is replayed from the start, so going back is as easy as going on.
 * @param {Build} build
 * @param {number} position
 */
function stackAt(build, position) {
  /** @type {Call[]} */
  const stack = [];
  for (const [routine, line, depth, isCall, changes] of build.run.steps.slice(0, position + 1)) {
    stack.length = isCall ? depth : depth + 1;
    stack[depth] ??= { routine: build.functions[routine], line, values: new Map() };
    stack[depth].line = line;
    changes.forEach(([cell, value]) => stack[depth].values.set(cell, value));
  }
  return stack;
}

/**
 * @param {Pane} pane
 * @param {Call | undefined} call
 * @param {number[]} changed
 */
function showVariables(pane, call, changed) {
  const cells = [...(call?.values ?? [])].map(([cell, value]) => ({ cell, value, name: call?.routine.cells[cell] ?? "" }));
  const rank = (/** @type {string} */ name) => Number(/^t\d+$/.test(name)) + 2 * Number(name.startsWith("&"));
  cells.sort((first, second) => rank(first.name) - rank(second.name) || first.cell - second.cell);
  const width = Math.max(0, ...cells.map(({ name }) => name.length));
  pane.show(cells.map(({ name, value }) => [`${name.padEnd(width)}  ${value}`]));
  cells.forEach(({ cell }, index) => pane.elements[index].classList.toggle("added", changed.includes(cell)));
  pane.reveal([".added"]);
}

/**
 * @param {Pane} pane
 * @param {Call[]} stack
 * @param {import("./data.js").Row[]} source
 */
function showStack(pane, stack, source) {
  const calls = stack.slice(-MAX_CALLS_SHOWN).reverse();
  const lines = calls.map(({ routine, line }) => {
    const row = routine.ir[line][1];
    return row === undefined ? routine.name : `${routine.name}, line ${source[row]?.[1]}`;
  });
  const more = stack.length > calls.length ? [`and ${stack.length - calls.length} more`] : [];
  pane.show([...lines, ...more].map((line) => [line]));
}

/**
 * @param {HTMLElement} body
 * @param {import("./data.js").Run} run
 * @param {number} position
 */
function showOutput(body, run, position) {
  const written = run.output.filter(([stepsBefore]) => stepsBefore <= position);
  const parts = written.map(([, descriptor, text]) => element("span", { className: descriptor === 2 ? "stderr" : "" }, text));
  body.replaceChildren(element("pre", {}, ...parts));
  if (position === run.steps.length) {
    const cuts = [run.isOutputCut && "Further output is left out.", run.isCut && "The recording ends here."];
    body.append(element("p", {}, [...cuts, run.ending].filter(Boolean).join(" ")));
  }
  body.scrollTop = body.scrollHeight;
}

/**
 * @param {import("./data.js").Subject} subject
 * @param {Build} build
 * @returns {import("./dom.js").View}
 */
export function runView(subject, build) {
  const { run } = build;
  const [source, code] = [sourcePane(subject, "wide"), new Pane("IR", "ir", "wide")];
  const [variables, calls] = [new Pane("Variables", "plain", "wide"), new Pane("Call stack", "plain", "narrow")];
  const output = frame("Output", "narrow");
  const slider = element("input", { type: "range", min: "0", max: String(run.steps.length), ariaLabel: "Step" });
  const counter = element("p", { id: "position", ariaLive: "polite" });
  const rows = run.steps.map(([routine, line]) => build.functions[routine].ir[line][1]);
  let position = 0;

  /** @param {number} wanted One past the last step is the end. */
  const goTo = (wanted) => {
    position = Math.max(0, Math.min(run.steps.length, wanted));
    const isAtEnd = position === run.steps.length;
    const stack = isAtEnd ? [] : stackAt(build, position);
    const call = stack.at(-1);
    if (call && code.lines !== call.routine.ir) {
      code.show(call.routine.ir);
    }
    for (const pane of [source, code]) {
      pane.lightUp(([, row]) => (row !== undefined && row === rows[position] ? "related" : "dark"));
    }
    code.elements[call?.line ?? -1]?.classList.add("exact");
    [source, code].forEach((pane) => pane.reveal());
    showVariables(variables, call, run.steps[position]?.[4].map(([cell]) => cell) ?? []);
    showStack(calls, stack, subject.source());
    showOutput(output.body, run, position);
    slider.value = String(position);
    counter.textContent = isAtEnd ? `After all ${position} steps` : `Before step ${position + 1} of ${run.steps.length}`;
  };
  /** Whether a step is the first of several in a row that come from one line of the source. */
  const startsLine = (/** @type {number} */ step) => rows[step] !== rows[step - 1] || run.steps[step][3];
  const nextLine = () => goTo((rows.findIndex((_, step) => step > position && startsLine(step)) + 1 || Infinity) - 1);
  const previousLine = () => goTo(rows.findLastIndex((_, step) => step < position && startsLine(step)));
  slider.oninput = () => goTo(Number(slider.value));
  source.onChoose = (row) => {
    const visits = rows.flatMap((own, step) => (own === row && startsLine(step) ? [step] : []));
    if (visits.length > 0) {
      goTo(visits.find((step) => step > position) ?? visits[0]);
    } else {
      counter.textContent = `No recorded step is on line ${subject.source()[row][1]}`;
    }
  };

  /** @type {[key: string, text: string, act: () => void][]} */
  const actions = [
    ["Home", "Start", () => goTo(0)],
    ["p", "◀◀ Line", previousLine],
    ["ArrowLeft", "◀ Back", () => goTo(position - 1)],
    ["ArrowRight", "Step ▶", () => goTo(position + 1)],
    ["n", "Line ▶▶", nextLine],
    ["End", "End", () => goTo(Infinity)],
  ];
  const bar = box("bar", box("group", ...actions.map(([, text, act]) => button(text, act))), slider, counter);
  if (run.isCut) {
    bar.append(element("p", { className: "notice" }, `The recording is cut after ${run.steps.length} steps.`));
  }
  return {
    content: [bar, box("row", source.root, code.root, box("column", variables.root, calls.root, output.root))],
    hint: "← and → step, P and N go by source lines. Click a source line, or press Enter on it, to run to it.",
    onShown: () => goTo(0),
    onKey: (pressed) => {
      const action = actions.find(([key]) => key === pressed);
      action?.[2]();
      return action !== undefined;
    },
  };
}
