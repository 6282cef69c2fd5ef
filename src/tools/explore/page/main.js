// The header: which view, function and build are shown, and how.

import { codeView } from "./code.js";
import { recorded } from "./data.js";
import { element } from "./dom.js";
import { graphView } from "./graph.js";
import { passesView } from "./passes.js";
import { place } from "./place.js";
import { arrange, foldForRoom, restoreScrolling } from "./room.js";
import { runView } from "./run.js";

/** @typedef {import("./dom.js").View} View */

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const tabs = [...document.querySelectorAll("nav button")].filter((tab) => tab instanceof HTMLElement);
const [optimised, chosenFunction, main] = [byId("optimised"), byId("function"), byId("view")];
const program = recorded(JSON.parse(byId("data").textContent ?? ""));
const chosenBuild = () => program.build(optimised.checked);

/** @type {Record<string, () => View>} */
const VIEWS = {
  code: () => codeView(program, chosenBuild()),
  passes: () => passesView(program, chosenFunction.value),
  graph: () => graphView(program, chosenBuild(), chosenFunction.value),
  run: () => runView(program, chosenBuild()),
};
/** @type {Map<string, View>} A run stays at its step while another view is shown. */
const runs = new Map();
/** @type {View | undefined} */
let view;

function showView(name = place.view) {
  const [hasFunction, hasBuild] = [name === "passes" || name === "graph", name !== "passes"];
  const key = [name, hasFunction && chosenFunction.value, hasBuild && optimised.checked].join();
  Object.assign(place, { view: name, function: chosenFunction.value, isOptimised: optimised.checked });
  tabs.forEach((tab) => (tab.ariaCurrent = String(tab.dataset.view === name)));
  byId("function-choice").hidden = !hasFunction;
  byId("build-choice").hidden = !hasBuild;
  const earlier = runs.get(key);
  view = earlier ?? VIEWS[name]();
  main.replaceChildren(...view.content);
  byId("hint").textContent = `${view.hint} Keys 1 to 4 choose the view, and O turns -o on and off.`;
  if (!earlier) {
    arrange(main, key);
  }
  foldForRoom(main);
  if (!earlier) {
    view.onShown?.();
  }
  restoreScrolling(main, key);
  if (name === "run") {
    runs.set(key, view);
  }
}

function applyStyle() {
  Object.assign(document.documentElement.style, { fontSize: `${place.textSize}px`, colorScheme: place.theme });
  foldForRoom(main);
}

/** @param {number} factor */
function scaleText(factor) {
  place.textSize = Math.max(8, Math.min(48, place.textSize * factor));
  applyStyle();
}

function switchTheme() {
  const scheme = place.theme || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  place.theme = scheme === "dark" ? "light" : "dark";
  applyStyle();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || event.target === chosenFunction) {
    return;
  }
  const tab = tabs[Number(event.key) - 1];
  if (tab) {
    tab.click();
  } else if (event.key === "o") {
    optimised.click();
  } else if (view?.onKey?.(event.key)) {
    event.preventDefault();
  }
}

document.title = `${program.title} – rnr explore`;
byId("title").textContent = program.title;
for (const name of program.functionNames()) {
  chosenFunction.append(element("option", { value: name }, name));
}
if (program.functionNames().includes(place.function)) {
  chosenFunction.value = place.function;
}
optimised.checked = place.isOptimised;
tabs.forEach((tab) => tab.addEventListener("click", () => showView(tab.dataset.view)));
[optimised, chosenFunction].forEach((control) => control.addEventListener("change", () => showView()));
byId("smaller").addEventListener("click", () => scaleText(1 / 1.125));
byId("larger").addEventListener("click", () => scaleText(1.125));
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", onKey);
addEventListener("resize", () => foldForRoom(main));
applyStyle();
showView();
