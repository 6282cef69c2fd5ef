// The header: which view, function and build are shown, and how.

import { codeView } from "./code.js";
import { data, element } from "./data.js";
import { graphView } from "./graph.js";
import { passesView } from "./passes.js";
import { runView } from "./run.js";

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const tabs = [...document.querySelectorAll("nav button")].filter((tab) => tab instanceof HTMLElement);
const [optimised, chosenFunction] = [byId("optimised"), byId("function")];
const build = () => data.builds[optimised.checked ? 1 : 0];

/** @type {Record<string, () => import("./data.js").View>} */
const VIEWS = {
  code: () => codeView(build()),
  passes: () => passesView(chosenFunction.value),
  graph: () => graphView(build(), chosenFunction.value),
  run: () => runView(build()),
};
let viewName = "code";
/** @type {import("./data.js").View | undefined} */
let view;

function showView(name = viewName) {
  viewName = name;
  view = VIEWS[name]();
  tabs.forEach((tab) => (tab.ariaCurrent = String(tab.dataset.view === name)));
  byId("function-choice").hidden = name === "code" || name === "run";
  byId("build-choice").hidden = name === "passes";
  byId("view").replaceChildren(...view.content);
  byId("hint").textContent = `${view.hint} Keys 1 to 4 choose the view, and O turns -o on and off.`;
  view.onShown?.();
}

/** @param {number} factor */
function scaleText(factor) {
  const size = parseFloat(getComputedStyle(document.documentElement).fontSize) * factor;
  document.documentElement.style.fontSize = `${Math.max(8, Math.min(48, size))}px`;
}

function switchTheme() {
  const { style } = document.documentElement;
  const scheme = style.colorScheme || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  style.colorScheme = scheme === "dark" ? "light" : "dark";
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === chosenFunction) {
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

document.title = `${data.title} – rnr explore`;
byId("title").textContent = data.title;
for (const { name } of data.builds[0].functions) {
  chosenFunction.append(element("option", { value: name }, name));
}
tabs.forEach((tab) => tab.addEventListener("click", () => showView(tab.dataset.view)));
[optimised, chosenFunction].forEach((control) => control.addEventListener("change", () => showView()));
byId("smaller").addEventListener("click", () => scaleText(1 / 1.125));
byId("larger").addEventListener("click", () => scaleText(1.125));
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", onKey);
showView();
