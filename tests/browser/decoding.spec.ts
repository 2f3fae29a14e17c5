// Running the decoder: results, limits, stopping, and a worker that fails.
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ENDLESS, expect, mldec, SMALL, test } from "./support/visit.ts";

interface Decoded {
  objective: number;
  nodes: number;
}

test("the example grows a tree until it is proved optimal", async ({ visit }) => {
  await visit.open();
  await visit.expectRedraw(() => visit.button("Run").click());
  await expect.poll(() => visit.count("Nodes")).toBeGreaterThan(5);
  await visit.press("Pause");
  const paused = await visit.count("Nodes");
  await visit.page.waitForTimeout(500);
  expect(await visit.count("Nodes")).toBe(paused);
  expect(await visit.count("Gap")).toBeGreaterThan(0);
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText("proved optimal");
  expect([await visit.count("Gap"), await visit.count("Open")]).toEqual([0, 0]);
  await expect(visit.region("Result")).toContainText("The decoded word is the sent word");
  await expect(visit.region("Bounds").locator("polyline")).not.toHaveCount(0);
});

for (const [code, channel, level, options] of [
  ["tanner-155-64", "awgn", 1.5, "preset=fast"],
  ["tanner-155-64", "bsc", 0.1, "preset=fast"],
  ["tanner-155-64", "bec", 0.6, "preset=fast"],
  ["bch-63-45", "awgn", 0, "preset=paper"],
  ["golay-24-12", "awgn", -2, "lp=minilp"],
] as const) {
  test(`worker and command line agree: ${code}, ${channel}, ${options}`, async ({ visit, page }) => {
    // The tree is that of one core on both sides.
    await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 })`);
    const flags = `--${channel === "awgn" ? "ebn0" : channel} ${level} --seed 10 --${options.replace("=", " ")}`;
    const [native] = mldec<Decoded>(`decode ${code} ${flags} --threads 1`);
    await visit.open(`v=1&code=${code}&${channel}=${level}&seed=10&${options}`);
    await visit.runAtFullSpeed();
    await expect(visit.status).toContainText("proved optimal");
    const objective = Number(await visit.page.locator("data").getAttribute("value"));
    expect({ objective, nodes: await visit.count("Nodes") }).toEqual({
      objective: native?.objective,
      nodes: native?.nodes,
    });
  });
}

test("a proof by minilp says that it rests on a margin", async ({ visit }) => {
  await visit.open("v=1&code=golay-24-12&awgn=-2&seed=10&lp=minilp");
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText(/proved optimal.*rests on a safety margin, not on an integer certificate/);
});

test("a codeword that is best by a millionth is found", async ({ visit, page }) => {
  const checks =
    "100000000001 010000000001 001000000010 000100000010 000010000100 000001001011 000000100110 000000010101";
  const llrs = `${"-3.303168 ".repeat(5)}${"3.367936 ".repeat(3)}4.080384 4.080383 4.145152 8.290304`;
  await visit.open();
  await visit.upload("h.txt", checks.replaceAll(" ", "\n"));
  await expect(visit.counter("n")).toHaveText("12");
  await visit.upload("frame.txt", llrs);
  await expect(visit.field("Frame")).toHaveValue("0");
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText("proved optimal");
  await expect(page.locator(".words p", { hasText: "Decoded" }).locator("code")).toHaveText("111110000111");
});

test("the form sets up the frame, and refuses bad values without losing them", async ({ visit }) => {
  await visit.open();
  await visit.enter("Code", "hamming-7-4");
  await visit.enter("Eb/N0 (dB)", "loud");
  await expect(visit.alert).toHaveText("expected a number");
  await expect(visit.field("Eb/N0 (dB)")).toHaveValue("loud");
  await visit.enter("Eb/N0 (dB)", "1");
  await visit.button("New frame").click();
  await visit.page.getByText("Advanced").click();
  await expect(visit.field("Seed")).not.toHaveValue("50");
  await visit.enter("Seed", "66");
  await visit.runAtFullSpeed();
  await expect(visit.region("Result")).toContainText("the noise made it more likely than the sent word");
});

test("each limit is named, with the best codeword and the bound", async ({ visit }) => {
  for (const [label, value, limit] of [
    ["Node limit", "50", "node limit"],
    ["Time limit (s)", "0.2", "time limit"],
    ["Memory limit (MB)", "1", "memory limit"],
  ] as const) {
    await visit.open(ENDLESS);
    await visit.page.getByText("Advanced").click();
    await visit.enter(label, value);
    await visit.runAtFullSpeed();
    await expect(visit.status).toContainText(new RegExp(`Ended by the ${limit}.*has cost.*none can be below`));
  }
});

test("Stop ends a worker that is stuck in one long step", async ({ visit, page }) => {
  await visit.open(`${ENDLESS}&speed=inf`);
  await visit.button("Run").click();
  await expect.poll(() => visit.count("Nodes")).toBeGreaterThan(100);
  const closed = Promise.any(page.workers().map((worker) => new Promise((done) => worker.once("close", done))));
  for (const worker of page.workers()) await worker.evaluate("addEventListener('message', () => { for (;;); })");
  await page.waitForTimeout(300);
  await visit.press("Stop");
  await expect(visit.status).toContainText(/^Stopped after [\d,]+ nodes/);
  await closed;
  await visit.enter("Eb/N0 (dB)", "8");
  await visit.press("Run");
  await expect(visit.status).toContainText("proved optimal");
});

test("a worker that cannot load gives a message, and is started again", async ({ visit }) => {
  visit.site.missing.add("worker-loader.js");
  await visit.open(SMALL);
  await expect(visit.alert).toContainText("could not be loaded");
  visit.site.missing.clear();
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText("proved optimal");
});

test("so does one that starts after the site was replaced", async ({ visit }) => {
  await visit.open("v=1&code=golay-24-12&tab=distance");
  for (const file of readdirSync("dist")) if (file.startsWith("app-")) visit.site.missing.add(file);
  await visit.button("Run").click();
  await expect(visit.alert).toContainText("could not be loaded");
  visit.site.missing.clear();
  await visit.press("Run");
  await expect(visit.status).toContainText("The minimum distance is 8");
});

for (const [death, message] of [
  ["postMessage('failed minilp gave up on an LP')", "minilp gave up"],
  ["setTimeout(() => { throw new Error('out of memory'); })", "out of memory"],
  ["setTimeout(close)", "shut down"],
] as const) {
  test(`a worker that dies gives a message, and is restarted: ${message}`, async ({ visit, page }) => {
    await visit.open(`${ENDLESS}&speed=inf`);
    await visit.button("Run").click();
    await expect.poll(() => visit.count("Nodes")).toBeGreaterThan(100);
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(death)));
    await expect(visit.alert).toContainText(message);
    await expect(visit.status).toContainText("cannot go on");
    await visit.button("Run").click();
    await expect(visit.status).toContainText(/^Node \d+/);
  });
}

test("a large tree can be inspected anywhere", async ({ visit }) => {
  await visit.open(`${ENDLESS}&node-limit=30000`);
  await visit.runAtFullSpeed();
  await visit.press("Back");
  await visit.press("Node");
  await expect(visit.region("Node")).toContainText("Round by round");
  expect(await visit.count("Nodes")).toBe(29_999);
});

test("on a slow machine the tree keeps up with the counters", async ({ visit, page }) => {
  await visit.open(`${ENDLESS}&speed=inf&panels=node,code,result`);
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 6 });
  await visit.button("Run").click();
  await expect.poll(() => visit.count("Nodes")).toBeGreaterThan(100);
  for (let redraw = 0; redraw < 3; redraw++) await visit.expectRedraw(async () => {});
  await expect(visit.status).toHaveAttribute("aria-busy", "true");
});

test("playback does not draw the forms again", async ({ visit, page }) => {
  await visit.open(`${SMALL}&step=1&panels=compare,code&speed=100`);
  await expect(visit.field("LLR 0")).toBeVisible();
  // Yew reads a text field's value whenever it draws that field, even if nothing then changes.
  await page.evaluate(`
    const value = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
    window.fieldsDrawn = 0;
    Object.defineProperty(HTMLInputElement.prototype, "value", {
      ...value,
      get() {
        if (this.type === "text") window.fieldsDrawn++;
        return value.get.call(this);
      },
    });
    0`);
  await visit.press("Run");
  await expect(visit.status).toContainText("proved optimal");
  expect(await page.evaluate("fieldsDrawn")).toBe(0);
  await visit.press("New frame");
  await expect.poll(() => page.evaluate("fieldsDrawn")).toBeGreaterThan(0);
});

test("the whole site is under 1 MB gzipped", () => {
  const sizes = readdirSync("dist").map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_000_000);
});
