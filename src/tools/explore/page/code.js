// The view with source, AST, IR and MIPS side by side.

import { box, data, element } from "./data.js";
import { Pane, link, sourcePane } from "./pane.js";

/**
 * @param {import("./data.js").Build} build
 * @returns {import("./data.js").View}
 */
export function codeView(build) {
  const tree = data.tree ? [new Pane("AST", "tree").show(data.tree)] : [];
  const panes = [sourcePane("wide"), ...tree, stagePane(build, "ir"), stagePane(build, "assembly")];
  link(panes);
  return {
    content: [box("row", ...panes.map((pane) => pane.root))],
    hint: "Point at a line, or Tab to a pane and use ↑ ↓, to light up what comes from the same source line.",
  };
}

/**
 * @param {import("./data.js").Build} build
 * @param {"ir" | "assembly"} stage
 */
function stagePane(build, stage) {
  const pane = stage === "ir" ? new Pane("IR", "ir", "wide") : new Pane("MIPS", "mips");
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
