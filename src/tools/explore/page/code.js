// The view with source, AST, IR and MIPS side by side.

import { box, element } from "./dom.js";
import { Link } from "./link.js";
import { Pane, sourcePane } from "./pane.js";

/**
 * @param {import("./data.js").Subject} subject
 * @param {import("./data.js").Build} build
 * @returns {import("./dom.js").View}
 */
export function codeView(subject, build) {
  const [source, nodes] = [sourcePane(subject, "wide"), subject.tree()];
  const tree = nodes ? [new Pane("AST", "tree", "optional").show(nodes)] : [];
  const panes = [...tree, stagePane(build, "ir"), stagePane(build, "assembly")];
  const link = new Link(subject, source, panes);
  return {
    content: [box("row", source.root, ...panes.map((pane) => pane.root))],
    hint: "Point at code, or Tab to a pane and use ↑ ↓, to light up what belongs to it. A click or Enter holds that.",
    onKey: (key) => key === "Escape" && link.release(),
  };
}

/**
 * @param {import("./data.js").Build} build
 * @param {"ir" | "assembly"} stage
 */
function stagePane(build, stage) {
  const pane = stage === "ir" ? new Pane("IR", "ir", "wide") : new Pane("MIPS", "mips", "optional");
  /** @type {import("./data.js").Line} */
  const note = [`${stage === "ir" ? "//" : "#"} No call is left, so -o removes this:`];
  pane.show(build.functions.flatMap((routine) => [...(routine.isUnused ? [note] : []), ...routine[stage], [""]]));
  if (build.library.length > 0) {
    const folder = element("details", {}, element("summary", {}, `From the library: ${build.library.length}`));
    for (const entry of build.library) {
      const text = entry[stage] ?? "Left out to keep the page small. rnr --function NAME --emit ir,asm shows it.";
      folder.append(element("details", {}, element("summary", {}, entry.name), element("pre", {}, text)));
    }
    pane.body.append(folder);
  }
  return pane;
}
