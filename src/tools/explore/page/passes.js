// The view that walks one function through the passes.

import { box, button, element } from "./dom.js";
import { Link } from "./link.js";
import { Pane, sourcePane } from "./pane.js";
import { place } from "./place.js";

/**
 * The function's text after `count` steps, with what the last of them removed left in and marked.
 * @param {import("./data.js").Journey} journey
 * @param {number} count
 */
function marked(journey, count) {
  let lines = journey.first.map((line) => ({ line, mark: " " }));
  for (const step of journey.steps.slice(0, count)) {
    const before = lines.filter(({ mark }) => mark !== "−").map(({ line }) => ({ line, mark: " " }));
    let done = 0;
    lines = step.edits.flatMap(([start, removed, added]) => {
      const kept = before.slice(done, start);
      done = start + removed;
      const gone = before.slice(start, done).map(({ line }) => ({ line, mark: "−" }));
      return [...kept, ...gone, ...added.map((line) => ({ line, mark: "+" }))];
    });
    lines = lines.concat(before.slice(done));
  }
  return lines;
}

/**
 * @param {import("./data.js").Subject} subject
 * @param {string} name
 * @returns {import("./dom.js").View}
 */
export function passesView(subject, name) {
  const lowered = subject.build(false).functions.find((routine) => routine.name === name);
  const journey = subject.journey(name) ?? { name, first: lowered?.ir ?? [], steps: [], omitted: 0 };
  const [source, text] = [sourcePane(subject, "wide optional"), new Pane("IR", "ir", "widest")];
  const list = new Pane("Passes", "plain", "narrow");
  list.show([["as lowered"], ...journey.steps.map((step) => /** @type {[string]} */ ([step.pass]))]);
  if (journey.omitted > 0) {
    list.body.append(element("p", {}, `${journey.omitted} more are left out: see rnr --print-changes.`));
  }
  const sentence = element("p", { id: "sentence", ariaLive: "polite" });
  const start = subject.journey(name) ? "The function before any pass has run." : "No pass changes this function.";
  let current = 0;
  /** @param {number} count */
  const goTo = (count) => {
    current = Math.max(0, Math.min(journey.steps.length, count));
    place.passes[name] = current;
    const [lines, pass] = [marked(journey, current), journey.steps[current - 1]?.pass];
    text.show(lines.map(({ line }) => line));
    lines.forEach(({ mark }, index) => {
      text.elements[index].dataset.mark = mark;
      text.elements[index].className += { "+": " added", "−": " removed" }[mark] ?? "";
    });
    text.reveal([".added, .removed"]);
    list.moveCursor(current);
    list.elements.forEach((line, index) => line.classList.toggle("exact", index === current));
    list.reveal();
    const description = pass ? subject.describePass(pass) : start;
    sentence.replaceChildren(element("strong", {}, `${pass ?? "as lowered"}: `), description);
  };
  list.onChoose = goTo;
  const link = new Link(subject, source, [text]);
  const buttons = box("group", button("◀ Previous", () => goTo(current - 1)), button("Next ▶", () => goTo(current + 1)));
  return {
    content: [box("bar", buttons, sentence), box("row", list.root, text.root, source.root)],
    hint: "← and → go through the passes that changed this function.",
    onShown: () => goTo(place.passes[name] ?? 0),
    onKey: (key) => {
      const distance = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (distance !== undefined) {
        goTo(current + distance);
      }
      return distance !== undefined || (key === "Escape" && link.release());
    },
  };
}
