// One hard frame on several workers: watched at full speed, and as the last of a file.
import { writeFileSync } from "node:fs";
import { expect, mldec, test } from "./support/visit.ts";

/** Weak bounds, so that a short code needs tens of thousands of nodes. */
const WEAK = "shortcuts=off&rounds=0&best-bound-rounds=0&reencoding-order=0";
const HARD = `v=1&code=bch-63-30&awgn=0&seed=2&${WEAK}`;

/** By the shortcuts, and so with no tree. */
const objectives = (source: string): number[] =>
  mldec<{ objective: number }>(`decode bch-63-30 ${source}`).map(({ objective }) => objective);

test.beforeEach(async ({ page }) => {
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 })`);
});

test("at full speed the cores share a hard frame, whose nodes can still be inspected", async ({ visit, page }) => {
  await visit.open(HARD);
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText("proved optimal");
  await expect(page.locator(".notices")).toContainText("3 cores share this search");
  expect([Number(await page.locator("data").getAttribute("value"))]).toEqual(objectives("--ebn0 0 --seed 2"));
  await expect(page).toHaveURL(/step=end/);

  await visit.press("Back");
  await visit.press("Back");
  await visit.button("Node").click();
  await expect(visit.region("Node")).toContainText("Fixed bits");
  await expect(visit.region("Node")).not.toContainText(/this node's (details|rounds)/, { timeout: 60_000 });
});

test("the cores share the listing of a dense code", async ({ visit, page }) => {
  await visit.open("v=1&code=bch-255-131&awgn=2&seed=29");
  await visit.runAtFullSpeed();
  await expect(visit.status).toContainText("proved optimal");
  await expect(page.locator(".notices")).toContainText("3 cores share this search from the root on");
  const [alone] = mldec<{ objective: number }>("decode bch-255-131 --ebn0 2 --seed 29 --threads 1");
  expect(Number(await page.locator("data").getAttribute("value"))).toBe(alone?.objective);
});

test("Stop ends a shared search with a valid bound, and Run starts afresh", async ({ visit, page }) => {
  await visit.open(`v=1&code=bch-63-30&awgn=-4&seed=1&speed=inf&${WEAK}`);
  await visit.button("Run").click();
  await expect(page.locator(".notices")).toContainText("3 cores share", { timeout: 60_000 });
  await expect.poll(() => page.workers().length).toBeGreaterThan(3);
  await visit.press("Stop");
  await expect(visit.status).toContainText("with no proof");
  expect(await visit.count("Gap")).toBeGreaterThan(0);
  await visit.field("Speed").press("Home");
  await visit.button("Run").click();
  await expect(page.locator(".notices")).toBeEmpty();
});

test("Decode all shares the last hard frame of a file", async ({ visit, page }, testInfo) => {
  const frame = (noise: number): string =>
    Array.from({ length: 63 }, (_, bit) => (1.6 + noise * Math.sin((bit + 1) ** 2)).toFixed(4)).join(" ");
  const [file, text] = [testInfo.outputPath("frames.txt"), `${frame(1)}\n${frame(3)}\n`];
  writeFileSync(file, text);
  await visit.open(HARD);
  await expect.poll(() => page.workers().length, "for codes and for the search").toBe(2);
  await visit.drop("frames.txt", text);
  await expect.poll(() => page.workers().length, "two are started ahead").toBe(4);
  await visit.press("Decode all");
  await expect(page.getByRole("group", { name: "Set-up" })).toContainText(/2 of 2 frames decoded in .*, 2 proved/);
  expect(page.workers().length, "two frames alone would start no more").toBe(5);
  const rows = String(await visit.download("Save as CSV"))
    .trim()
    .split("\r\n")
    .slice(1);
  expect(rows.map((row) => Number(row.split(",")[2]))).toEqual(objectives(`--llr ${file}`));
});
