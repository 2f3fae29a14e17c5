// Frame times and memory of the page while a tree grows to a million nodes, and afterwards.
import assert from "node:assert/strict";
import type { Page } from "@playwright/test";
import { heading, inChromium, row } from "./support.ts";

declare global {
  interface Window {
    frameTimes: number[];
    wasmMemory: WebAssembly.Memory;
  }
}

const SEARCH =
  "v=1&code=bch-63-24&awgn=-12&seed=1&min-cutoff=0.99&row-limit=0&preset=paper&rounds=0&best-bound-rounds=0&reencoding-order=0&iterations=0";

const PROBES = `
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const result = await instantiate(...parts);
    window.wasmMemory = Object.values(result.instance.exports).find((item) => item instanceof WebAssembly.Memory);
    return result;
  };
  window.frameTimes = [];
  const tick = (last) => requestAnimationFrame(() => {
    const now = performance.now();
    window.frameTimes.push(now - last);
    tick(now);
  });
  tick(performance.now());`;

async function measure(page: Page, name: string, activity: () => Promise<void>): Promise<void> {
  await page.evaluate("frameTimes.length = 0");
  await activity();
  const [times, bytes] = await page.evaluate(() => [window.frameTimes, window.wasmMemory.buffer.byteLength] as const);
  times.sort((a, b) => a - b);
  const quantile = (share: number): number => times[Math.floor(share * (times.length - 1))] ?? 0;
  row(name, times.length, quantile(0.5), quantile(0.99), quantile(1), bytes / 2 ** 20);
}

await inChromium(async (page, url) => {
  await page.addInitScript(PROBES);
  await page.goto(`${url}#${SEARCH}&node-limit=1000000&speed=inf`);
  heading("while", "frames", "median ms", "99% ms", "longest ms", "page's wasm memory, MB");
  await measure(page, "growing at full speed", async () => {
    await page.getByRole("button", { name: "Run", exact: true }).click();
    while (await page.locator("[aria-busy=true]").count()) await page.waitForTimeout(1000);
    assert.match(await page.getByRole("status").innerText(), /after 1,000,000 nodes/);
  });
  await page.locator("canvas").hover();
  await measure(page, "zooming", async () => {
    for (let notch = 0; notch < 60; notch++) await page.mouse.wheel(0, -50);
  });
  await measure(page, "stepping back", async () => {
    for (let step = 0; step < 60; step++) await page.keyboard.press("ArrowLeft", { delay: 20 });
  });
});
