// Opens pages that `rnr explore` wrote in headless Chromium, clicks, and reads the result.
// RNR names the binary, and CHROMIUM the browser if it is not `chromium` on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const COLLATZ = readFileSync(new URL("../../examples/collatz.rs", import.meta.url), "utf8");
const folder = mkdtempSync(join(tmpdir(), "rnr-explore-"));
const onPath = (process.env.PATH ?? "").split(delimiter).map((directory) => join(directory, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Each test also fails if its page throws, or asks for anything but itself.
 * @param {string} title
 * @param {string} source
 * @param {(page: Page) => Promise<void>} check
 * @param {string[]} flags
 */
function onPage(title, source, check, flags = []) {
  test(title, async () => {
    writeFileSync(join(folder, "main.rs"), source);
    execFileSync(process.env.RNR ?? "rnr", ["explore", "main.rs", ...flags], { cwd: folder, stdio: "pipe" });
    const [page, url] = [await browser.newPage(), pathToFileURL(join(folder, "main.html")).href];
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => request.url() !== url && faults.push(request.url()));
    await page.goto(url);
    await check(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/** @type {(page: Page, pane: string, selector: string) => import("playwright-core").Locator} */
const within = (page, pane, selector) => page.getByRole("group", { name: pane, exact: true }).locator(selector);
/** @type {(page: Page, pane: string, selector: string) => Promise<string[]>} */
const texts = async (page, pane, selector) =>
  (await within(page, pane, selector).allTextContents()).map((text) => text.trim().replace(/\s+/g, " "));
/** @type {(page: Page, name: string) => Promise<void>} */
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

onPage("pointing at a line lights up its kin in the other panes", COLLATZ, async (page) => {
  await within(page, "Source", ".line").filter({ hasText: "3 * n + 1" }).hover();
  assert.deepEqual(await texts(page, "IR", ".related"), ["t3: u32 = mul.checked 3, n", "n: u32 = add.checked t3, 1"]);
  assert.match((await texts(page, "AST", ".related")).join(), /Assign =.*Binary \+.*Binary \*/);
  assert.match((await texts(page, "MIPS", ".related")).join(), /add/);
  await within(page, "MIPS", ".related").last().hover();
  assert.deepEqual(await texts(page, "Source", ".related"), ["n = 3 * n + 1;"]);
  await within(page, "IR", ".line").filter({ hasText: "div.checked" }).hover();
  assert.deepEqual(await texts(page, "Source", ".related"), ["n /= 2;"]);
});

onPage("the keyboard does what the pointer does", COLLATZ, async (page) => {
  await page.getByRole("group", { name: "IR", exact: true }).focus();
  for (let line = 0; line < 3; line++) {
    await page.keyboard.press("ArrowDown");
  }
  assert.deepEqual(await texts(page, "Source", ".related"), ["let mut count = 0;"]);
  await page.keyboard.press("o");
  assert.match((await texts(page, "IR", ".line")).join(), /No call is left.*fn steps.*phi/);
  await page.keyboard.press("4");
  await page.keyboard.press("End");
  assert.match((await texts(page, "Output", "pre")).join(), /7 takes 16$/);
});

onPage("each pass has its diff and a sentence", COLLATZ, async (page) => {
  await click(page, "Passes");
  assert.deepEqual(await texts(page, "IR", ".added, .removed"), []);
  await click(page, "Next ▶");
  assert.match(await page.innerText("#sentence"), /^ssa: Gives each assignment/);
  assert.ok((await texts(page, "IR", ".added")).includes("n.1: u32 = phi [entry: n, end_if: n.4]"));
  assert.ok((await texts(page, "IR", ".removed")).includes("t0: bool = ne n, 1"));
  await click(page, "Next ▶");
  assert.ok((await texts(page, "IR", ".added")).includes("n.2: u32 = shr n.1, 1_u32"));
  assert.ok(!(await texts(page, "IR", ".line")).includes("t0: bool = ne n, 1"));
  await page.selectOption("#function", "main");
  assert.ok((await texts(page, "Passes", ".line")).includes("inline"));
});

onPage("the graph has its overlays, and no blocks overlap", COLLATZ, async (page) => {
  const graph = "Control-flow graph";
  await click(page, "Graph");
  for (const overlay of ["Live variables", "Dominators", "Execution counts"]) {
    await page.getByLabel(overlay).check();
  }
  const body = page.getByLabel("Block body");
  assert.match((await body.textContent()) ?? "", /idom while\s+×39.*live in: n count/);
  await body.focus();
  assert.deepEqual(await texts(page, graph, ".block.above > .label"), ["entry:", "while:"]);
  assert.deepEqual(await texts(page, graph, ".block.below > .label"), ["then:", "else:", "end_if:"]);
  assert.deepEqual(await texts(page, graph, ".block.frontier > .label"), ["while:"]);
  assert.deepEqual([await within(page, graph, ".edge").count(), await within(page, graph, ".back").count()], [8, 1]);
  const boxes = await within(page, graph, ".frame").evaluateAll((all) => all.map((it) => it.getBoundingClientRect()));
  for (const [index, a] of boxes.entries()) {
    assert.ok(boxes.slice(0, index).every((b) => a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top));
  }
});

onPage("the run goes forwards, back and to a line", COLLATZ, async (page) => {
  await click(page, "Run");
  await within(page, "Source", ".line").filter({ hasText: "3 * n + 1" }).click();
  assert.deepEqual(await texts(page, "Call stack", ".line"), ["steps, line 8", "main, line 17"]);
  assert.deepEqual((await texts(page, "Variables", ".line")).slice(0, 2), ["n 3", "count 0"]);
  assert.deepEqual(await texts(page, "Output", "pre"), ["1 takes 0 2 takes 1"]);
  await click(page, "Step ▶");
  await click(page, "Step ▶");
  assert.deepEqual(await texts(page, "Variables", ".added"), ["n 10"]);
  await click(page, "◀ Back");
  assert.equal((await texts(page, "Variables", ".line"))[0], "n 3");
  await click(page, "Start");
  assert.deepEqual([await texts(page, "Output", "pre"), await texts(page, "Call stack", ".line")], [[""], ["main, line 16"]]);
});

onPage(
  "an endless run is cut, and the page says so",
  "fn main() { let mut n = 0_u32; loop { n = n.wrapping_add(1); } }",
  async (page) => {
    await click(page, "Run");
    assert.equal(await page.innerText(".notice"), "The recording is cut after 40 steps.");
    await click(page, "End");
    assert.match((await texts(page, "Output", "p")).join(), /stopped after 5000000 instructions/);
  },
  ["--steps", "40"],
);

const MARKUP = `</script><img src=x onerror='document.title=1'><!-- "DATA" /* SCRIPT */`;
onPage("text from the program stays text", `fn main() { println!("{}", r#"${MARKUP}"#); }`, async (page) => {
  assert.ok((await texts(page, "Source", ".line")).join().includes(MARKUP));
  for (const view of ["Passes", "Graph", "Run"]) {
    await click(page, view);
    assert.equal(await page.locator("img").count(), 0);
  }
  await click(page, "End");
  assert.deepEqual(await texts(page, "Output", "pre"), [MARKUP]);
});

onPage("the library is folded away", "fn main() { let mut all = vec![1]; all.push(2); }", async (page) => {
  const library = within(page, "IR", "details details").first();
  assert.equal(await library.isVisible(), false);
  await within(page, "IR", "summary").first().click();
  await library.click();
  assert.match(await library.locator("pre").innerText(), /^library .*fn /);
});

onPage("the theme and the size of the text can be changed", COLLATZ, async (page) => {
  const style = () => page.evaluate(() => ({ ...getComputedStyle(document.body) }));
  const before = await style();
  await click(page, "Light or dark");
  await click(page, "Larger text");
  const now = await style();
  assert.notEqual(now.backgroundColor, before.backgroundColor);
  assert.ok(parseFloat(now.fontSize) > parseFloat(before.fontSize));
});
