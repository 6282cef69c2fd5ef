// Where the reader is, and how the page is set up. It lasts through a change of view, and through a reload.

const STORE = `rnr explore ${location.pathname}`;

export const place = {
  view: "code",
  function: "",
  isOptimised: false,
  textSize: 16,
  /** Empty for that of the system. */
  theme: "",
  overlays: { "Live variables": false, Dominators: false, "Execution counts": false },
  /** @type {number | null} Of the graph, or none if it is fitted to its pane. */
  zoom: null,
  /** @type {Record<string, number>} By function, how many passes have run. */
  passes: {},
  /** @type {Record<string, boolean>} By view and pane, as are the next two. */
  folded: {},
  /** @type {Record<string, number>} */
  shares: {},
  /** @type {Record<string, [left: number, top: number]>} */
  scrolls: {},
};

try {
  Object.assign(place, JSON.parse(sessionStorage.getItem(STORE) ?? "{}"));
  addEventListener("pagehide", () => sessionStorage.setItem(STORE, JSON.stringify(place)));
} catch {
  // A browser may deny storage to a file. A reload then starts afresh.
}
