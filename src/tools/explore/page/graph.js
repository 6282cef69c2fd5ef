// The view of one function's control-flow graph, with its overlays.

import { box, element } from "./dom.js";
import { Link } from "./link.js";
import { coloured, frame, shine, sourcePane } from "./pane.js";
import { place } from "./place.js";
import { Zoom } from "./zoom.js";

/** @typedef {import("./data.js").Graph} Graph */
/** @typedef {import("./data.js").Layout} Layout */

// `graph.rs` makes room for the text with the same three.
const CHARACTER_WIDTH = 8.5;
const LINE_HEIGHT = 19;
const PADDING = 8;
const MARGIN = 24;

const { overlays } = place;

/** @type {WeakMap<Element, import("./data.js").Line>} The line of the IR that a group in the drawing shows. */
const drawnLines = new WeakMap();

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}

/**
 * A line through the first and the last point, which rounds the corners between them.
 * @param {number[][]} points
 */
function curve(points) {
  const bends = points.slice(1, -1).map(([x, y], index) => {
    const [before, after] = [points[index], points[index + 2]];
    return `L${(x + before[0]) / 2},${(y + before[1]) / 2} Q${x},${y} ${(x + after[0]) / 2},${(y + after[1]) / 2}`;
  });
  return `M${points[0]} ${bends.join(" ")} L${points.at(-1)}`;
}

/**
 * @param {Layout} layout
 * @param {import("./data.js").Path} path
 */
function route(layout, path) {
  if ("points" in path) {
    return path;
  }
  const [x, y, width, height] = layout.boxes[path.around];
  const [right, top, bottom] = [x + width, y + height * 0.2, y + height * 0.8];
  const points = [[right, bottom], [right + 36, bottom], [right + 36, top], [right, top]];
  return { points, caption: [right + 36, y + height / 2] };
}

/**
 * @param {Graph} graph
 * @param {Layout} layout
 */
function drawEdges(graph, layout) {
  return graph.edges.flatMap(([text, closesLoop], index) => {
    const { points, caption } = route(layout, layout.paths[index]);
    const line = shape("path", { d: curve(points), class: `edge ${closesLoop ? "back" : ""}`, "marker-end": "url(#arrow)" });
    return caption ? [line, shape("text", { x: caption[0], y: caption[1] + 4, class: "caption" }, text)] : [line];
  });
}

/**
 * @param {import("./data.js").Routine} routine
 * @param {Graph} graph
 * @param {number} index
 * @param {Layout["boxes"][number]} corner
 */
function drawBlock(routine, graph, index, [x, y, width, height]) {
  const block = graph.blocks[index];
  const hottest = Math.max(1, ...graph.blocks.map(({ count }) => count));
  const heat = overlays["Execution counts"] ? 0.04 + (0.36 * Math.log1p(block.count)) / Math.log1p(hottest) : 0.1;
  const notes = [
    overlays.Dominators && block.parent !== null ? `idom ${graph.blocks[block.parent].label}` : "",
    overlays["Execution counts"] ? `×${block.count}` : "",
  ];
  const group = shape(
    "g",
    { class: "block", transform: `translate(${x},${y})`, tabindex: 0, role: "group", "aria-label": `Block ${block.label}` },
    shape("rect", { class: "frame", width, height, rx: 6 }),
    shape("rect", { class: "title", width, height: LINE_HEIGHT + 5, rx: 6, opacity: heat }),
    shape("text", { class: "label", x: PADDING, y: 17 }, `${block.label}:`),
    shape("text", { class: "note", x: width - PADDING, y: 17, "text-anchor": "end" }, notes.join("  ").trim()),
  );
  const code = routine.ir.slice(block.first, block.first + block.length);
  const [liveIn, liveOut] = block.live.map((texts) => texts.map((text) => /** @type {[string]} */ ([text])));
  const lines = overlays["Live variables"] ? [...liveIn, ...code, ...liveOut] : code;
  const room = Math.round((width - 2 * PADDING) / CHARACTER_WIDTH);
  lines.forEach((line, number) => {
    const [whole, top] = [code.includes(line) ? line[0].trim() : line[0], PADDING + LINE_HEIGHT * (number + 1)];
    const text = whole.length > room ? `${whole.slice(0, room - 1)}…` : whole;
    const parts = code.includes(line)
      ? coloured(text, "ir", (name, token) => shape("tspan", { class: name }, token))
      : [shape("tspan", { class: "live" }, text)];
    const strip = shape(
      "g",
      { class: "strip" },
      shape("rect", { x: 2, y: top, width: width - 4, height: LINE_HEIGHT }),
      shape("text", { x: PADDING, y: top + 14 }, ...parts, shape("title", {}, whole)),
    );
    drawnLines.set(strip, line);
    group.append(strip);
  });
  return group;
}

/**
 * @param {Graph} graph
 * @param {number} above
 * @param {number | null} below
 * @returns {boolean}
 */
function dominates(graph, above, below) {
  return below !== null && (above === below || dominates(graph, above, graph.blocks[below].parent));
}

/**
 * @param {import("./data.js").Routine} routine
 * @param {Graph} graph
 */
function drawGraph(routine, graph) {
  const layout = graph.layouts[overlays["Live variables"] ? 1 : 0];
  const blocks = layout.boxes.map((corner, index) => drawBlock(routine, graph, index, corner));
  blocks.forEach((group, chosen) => {
    const choose = () =>
      blocks.forEach((other, index) => {
        const isShown = overlays.Dominators && index !== chosen;
        other.classList.toggle("chosen", index === chosen);
        other.classList.toggle("above", isShown && dominates(graph, index, chosen));
        other.classList.toggle("below", isShown && dominates(graph, chosen, index));
        other.classList.toggle("frontier", overlays.Dominators && graph.blocks[chosen].frontier.includes(index));
      });
    group.addEventListener("mouseenter", choose);
    group.addEventListener("focus", choose);
  });
  const corners = layout.boxes.flatMap(([x, y, width, height]) => [[x, y], [x + width, y + height]]);
  const points = corners.concat(layout.paths.flatMap((path) => route(layout, path).points));
  const [left, top] = [0, 1].map((axis) => Math.min(...points.map((point) => point[axis])) - MARGIN);
  const [right, bottom] = [0, 1].map((axis) => Math.max(...points.map((point) => point[axis])) + MARGIN);
  const head = { id: "arrow", viewBox: "0 0 10 10", refX: 10, refY: 5, orient: "auto", markerUnits: "userSpaceOnUse" };
  const arrow = shape("marker", { ...head, markerWidth: 12, markerHeight: 12 }, shape("path", { d: "M0,0 L10,5 L0,10 z" }));
  const drawing = shape("svg", { viewBox: `${left} ${top} ${right - left} ${bottom - top}` }, arrow);
  drawing.append(...drawEdges(graph, layout), ...blocks);
  return drawing;
}

/**
 * @param {import("./data.js").Subject} subject
 * @param {import("./data.js").Build} build
 * @param {string} name
 * @returns {import("./dom.js").View}
 */
export function graphView(subject, build, name) {
  const routine = build.functions.find((candidate) => candidate.name === name);
  const graph = routine?.graph;
  if (!routine || !graph) {
    const tooLarge = `${name} has too many blocks to draw here. rnr --emit cfg writes it for Graphviz.`;
    return { content: [element("p", {}, tooLarge)], hint: "" };
  }
  const [source, { root, head, body }] = [sourcePane(subject, "wide optional"), frame("Control-flow graph", "widest drawing")];
  const zoom = new Zoom(body, head);
  /** @type {import("./link.js").Linked} */
  const drawn = {
    lines: routine.ir,
    lightUp: (lightOf) => {
      body.querySelectorAll(".strip").forEach((strip) => shine(strip, lightOf(drawnLines.get(strip) ?? [""])));
    },
    reveal: () => body.querySelector(".related")?.scrollIntoView({ block: "nearest", inline: "nearest" }),
  };
  const link = new Link(subject, source, [drawn]);
  body.addEventListener("mousemove", ({ target }) => {
    const strip = target instanceof Element && target.closest(".strip");
    link.pointAtCode(drawn, (strip && drawnLines.get(strip)) || [""]);
  });

  const keys = [["above", "dominates the chosen block"], ["below", "dominated by it"], ["frontier", "its frontier"]];
  const legend = box("group", ...keys.map(([key, text]) => element("span", { className: `key ${key}` }, text)));
  const note = element("p", {}, routine.isUnused ? "No call of this function is left, so it never runs." : build.run.ending);
  const redraw = () => {
    legend.hidden = !overlays.Dominators;
    note.hidden = !overlays["Execution counts"];
    zoom.show(drawGraph(routine, graph));
  };
  const switches = /** @type {(keyof typeof overlays)[]} */ (Object.keys(overlays)).map((overlay) => {
    const onchange = () => {
      overlays[overlay] = !overlays[overlay];
      redraw();
    };
    const input = element("input", { type: "checkbox", checked: overlays[overlay] });
    input.addEventListener("change", onchange);
    return element("label", {}, input, ` ${overlay}`);
  });
  return {
    content: [box("bar", ...switches, legend, note), box("row", root, source.root)],
    hint: "Point at a block, or Tab to it. A blue edge closes a loop. Drag to move; + − and 0 zoom and fit.",
    onKey: (key) => zoom.press(key) || (key === "Escape" && link.release()),
    onShown: () => {
      redraw();
      body.querySelector(".block")?.scrollIntoView({ block: "nearest", inline: "center" });
    },
  };
}
