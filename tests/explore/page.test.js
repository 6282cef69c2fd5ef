// Opens pages that `rnr explore` wrote in headless Chromium, clicks, and reads the result.
// RNR names the binary, and CHROMIUM the browser if it is not `chromium` on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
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
 * @param {Record<string, string>} modules
 */
function onPage(title, source, check, flags = [], modules = {}) {
  test(title, async () => {
    Object.entries({ "main.rs": source, ...modules }).forEach(([name, text]) => writeFileSync(join(folder, name), text));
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
  await within(page, "Source", ".line").filter({ hasText: "3 * n + 1" }).hover({ position: { x: 2, y: 8 } });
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
  await click(page, "A+, larger text");
  const now = await style();
  assert.notEqual(now.backgroundColor, before.backgroundColor);
  assert.ok(parseFloat(now.fontSize) > parseFloat(before.fontSize));
});

const FACT = `fn fact(n: u32) -> u32 {
    let mut all = 1;
    if n > 1 { /* é😀 */\tall = n * fact(n - 1) + 0; }
    all
}
fn main() { println!("{}", fact(5)); }
`;

/** @type {(page: Page, pane: string, text: string) => Promise<void>} */
const hover = (page, pane, text) => within(page, pane, ".line").filter({ hasText: text }).first().hover();

onPage("an expression, its node and its instructions light each other", FACT, async (page) => {
  // The `1` has no instruction of its own, so the subtraction around it is meant.
  await within(page, "Source", ".line").nth(3).locator(".literal").nth(1).hover();
  assert.deepEqual(await texts(page, "Source", "mark"), ["n - 1"]);
  assert.match((await texts(page, "IR", ".related")).join("|"), /^t\d: u32 = sub.checked n, 1$/);
  assert.match((await texts(page, "AST", ".related")).join("|"), /^[^|]*Binary -\|[^|]*Name n\|[^|]*Integer 1$/);
  // Both of these start at the same character.
  await hover(page, "IR", "mul.checked");
  assert.deepEqual(await texts(page, "Source", "mark"), ["n * fact(n - 1)"]);
  await hover(page, "IR", "add.checked");
  assert.deepEqual(await texts(page, "Source", "mark"), ["n * fact(n - 1) + 0"]);
  assert.match((await texts(page, "AST", ".related")).join("|"), /^[^|]*Binary \+$/);
});

onPage("a header, a prologue and a result have their source", FACT, async (page) => {
  for (const [pane, text] of [["IR", "fn fact"], ["MIPS", "$sp, $sp, -"]]) {
    await hover(page, "IR", "mul.checked");
    await hover(page, pane, text);
    assert.deepEqual(await texts(page, "Source", "mark"), ["fn fact(n: u32) -> u32"]);
  }
  await hover(page, "IR", "return");
  assert.deepEqual(await texts(page, "Source", "mark"), ["all"]);
});

onPage("a phi belongs to the test that parts its paths", COLLATZ, async (page) => {
  await click(page, "Passes");
  await click(page, "Next ▶");
  await hover(page, "IR", "phi");
  assert.deepEqual(await texts(page, "Source", "mark"), ["n != 1"]);
  await hover(page, "IR", "phi [then");
  assert.deepEqual(await texts(page, "Source", "mark"), ["n % 2 == 0"]);
});

const LONG = `fn f(n: u32) -> u32 { ${"(n ^ 3) + ".repeat(40)}n }\nfn main() { f(1); }`;
onPage("lit lines that are out of sight are counted, and a click holds the light", LONG, async (page) => {
  await within(page, "Source", ".line").nth(1).click({ position: { x: 2, y: 8 } });
  const [lit, more] = [await texts(page, "IR", ".related"), page.locator('[data-title="IR"] .more')];
  assert.match(await more.innerText(), /^\d+ more/);
  const before = await within(page, "IR", ":scope").evaluate((body) => body.scrollTop);
  await hover(page, "Source", "fn main");
  await more.click();
  assert.deepEqual(await texts(page, "IR", ".related"), lit);
  assert.notEqual(await within(page, "IR", ":scope").evaluate((body) => body.scrollTop), before);
  await page.keyboard.press("Escape");
  await hover(page, "Source", "fn main");
  assert.notDeepEqual(await texts(page, "IR", ".related"), lit);
});

onPage(
  "each module has its source and its tree",
  "mod shapes; mod used;\nfn main() { used::make(); }",
  async (page) => {
    assert.deepEqual(await texts(page, "Source", ".heading"), ["main.rs", "shapes.rs", "used.rs"]);
    await hover(page, "AST", "FieldValue side");
    assert.deepEqual(await texts(page, "Source", "mark"), ["side: 2"]);
  },
  [],
  {
    "shapes.rs": "pub struct Square { pub side: u8 }",
    "used.rs": "pub fn make() -> u8 { crate::shapes::Square { side: 2 }.side }",
  },
);

const NAMES = Array.from({ length: 12 }, (_, index) => `variable_${index}`);
const WIDE = `fn f(${NAMES.map((name) => `${name}: u8`)}) -> u8 { ${NAMES.join(" ^ ")} }\nfn main() {}`;
onPage("a long live set is wrapped, not cut", WIDE, async (page) => {
  await click(page, "Graph");
  await page.getByLabel("Live variables").check();
  assert.equal((await texts(page, "Control-flow graph", ".live")).join(" "), `live in: ${NAMES.join(" ")} live out: nothing`);
});

onPage("the graph starts legible, and zooms and pans", COLLATZ, async (page) => {
  await click(page, "Graph");
  const body = within(page, "Control-flow graph", ":scope");
  const textHeight = () => body.locator(".label").first().evaluate((text) => text.getBoundingClientRect().height);
  const fitted = await textHeight();
  assert.ok(fitted >= 12);
  await click(page, "Zoom in");
  await page.keyboard.press("+");
  assert.ok((await textHeight()) > 1.4 * fitted);
  const top = await body.evaluate((it) => it.scrollTop);
  await page.mouse.move(300, 400);
  await page.mouse.down();
  await page.mouse.move(300, 350, { steps: 5 });
  await page.mouse.up();
  assert.ok(Math.abs((await body.evaluate((it) => it.scrollTop)) - top - 50) < 2);
  await click(page, "Fit");
  assert.equal(await textHeight(), fitted);
});

/** @type {(page: Page, pane: string) => Promise<number>} */
const widthOf = (page, pane) => page.locator(`[data-title="${pane}"]`).evaluate((it) => it.clientWidth);

onPage("panes fold and their borders move, by pointer and by key", COLLATZ, async (page) => {
  const start = await widthOf(page, "Source");
  await click(page, "Hide MIPS");
  const wider = await widthOf(page, "Source");
  assert.ok(wider > start && (await widthOf(page, "MIPS")) < 50);
  const border = page.getByRole("separator", { name: "Border after Source" });
  await border.press("ArrowRight");
  await border.hover();
  await page.mouse.down();
  await page.mouse.move(wider + 140, 300, { steps: 5 });
  await page.mouse.up();
  assert.ok((await widthOf(page, "Source")) > wider + 100);
});

onPage("large text folds the panes that there is no room for", COLLATZ, async (page) => {
  for (let step = 0; step < 5; step++) {
    await click(page, "A+, larger text");
  }
  assert.deepEqual(await page.locator(".folded h2").allTextContents(), ["AST", "MIPS"]);
  await click(page, "Show MIPS");
  assert.deepEqual(await page.locator(".folded h2").allTextContents(), ["AST"]);
});

onPage("the place lasts through another view and a reload", COLLATZ, async (page) => {
  const scrolled = () => within(page, "MIPS", ":scope").evaluate((body) => body.scrollTop);
  await within(page, "MIPS", ":scope").evaluate((body) => {
    body.scrollTop = 200;
    return new Promise((done) => body.addEventListener("scroll", done));
  });
  await click(page, "Run");
  await click(page, "Step ▶");
  await click(page, "Passes");
  await page.selectOption("#function", "main");
  await click(page, "Next ▶");
  const sentence = await page.innerText("#sentence");
  await click(page, "Run");
  assert.match(await page.innerText("#position"), /^Before step 2 /);
  await click(page, "Passes");
  await page.reload();
  assert.deepEqual([await page.inputValue("#function"), await page.innerText("#sentence")], ["main", sentence]);
  await click(page, "Code");
  assert.equal(await scrolled(), 200);
});

onPage("every view fits a phone, and axe finds nothing serious in it", COLLATZ, async (page) => {
  await page.evaluate(axe.source);
  for (const [width, colorScheme] of /** @type {const} */ ([[1280, "light"], [390, "dark"]])) {
    await page.setViewportSize({ width, height: 720 });
    await page.emulateMedia({ colorScheme });
    for (const view of ["Code", "Passes", "Graph", "Run"]) {
      await click(page, view);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, view);
      const { violations } = /** @type {axe.AxeResults} */ (await page.evaluate("axe.run()"));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(serious.map(({ id, nodes }) => `${view}: ${id} ${nodes[0].html}`), []);
    }
  }
});
