// What the benchmarks share: the native command, the reference data, a browser, and tables.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { chromiumPath } from "../tests/browser/support/browsers.ts";
import { serve } from "../tests/browser/support/server.ts";

export function reference(path: string): string {
  const folder = process.env.MLDEC_REFERENCE_DIR;
  if (!folder) throw new Error("set MLDEC_REFERENCE_DIR to the folder of reference matrices and frames");
  return `${folder}/${path}`;
}

export const lines = (path: string): string[] => readFileSync(path, "utf8").trim().split("\n");

export const TARGET = process.env.CARGO_TARGET_DIR ?? "target";
export const COMMAND = `${TARGET}/release/mldec`;
export const PYTHON = process.env.PEER_PYTHON ?? "python3";

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
export const geometricMean = (values: number[]): number | null =>
  values.length ? Math.exp(sum(values.map(Math.log)) / values.length) : null;

export function jsonLines<Report>(text: string): Report[] {
  return text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export function mldec(...words: string[]): string {
  return execFileSync(COMMAND, words, { encoding: "utf8", maxBuffer: 1 << 28 });
}

export function onOneThread<Report>(...words: string[]): Report[] {
  return jsonLines(mldec(...words, "--threads", "1", "--json"));
}

/** A peer's output, or null if it is not installed, fails or runs out of time. */
export function peer(
  command: string,
  words: string[],
  seconds: number,
  input = "",
): { out: string; log: string } | null {
  const run = spawnSync(command, words, {
    encoding: "utf8",
    input,
    maxBuffer: 1 << 28,
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
  });
  return run.status === 0 ? { out: run.stdout, log: run.stderr } : null;
}

export function row(...cells: (string | number | null)[]): void {
  const show = (cell: string | number | null): string =>
    typeof cell === "number"
      ? Number(cell.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 })
      : (cell ?? "–");
  console.log(`| ${cells.map(show).join(" | ")} |`);
}

export function heading(...names: string[]): void {
  console.log();
  row(...names);
  row(...names.map(() => "---"));
}

export async function inChromium(work: (page: Page, url: string) => Promise<void>): Promise<void> {
  const [site, browser] = await Promise.all([serve(), chromium.launch({ executablePath: chromiumPath() })]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(900_000);
    await work(page, site.url);
  } finally {
    await browser.close();
    site.close();
  }
}

/** A fresh visit, with no stored counts, on which the page sees `cores` cores. */
export async function visit(page: Page, address: string, cores: number): Promise<void> {
  await page.goto("about:blank");
  await page.goto(address);
  await page.evaluate(
    `localStorage.clear(); Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} }); 0`,
  );
  await page.getByRole("status").waitFor();
}

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

/** The seconds from pressing Run until the page is at rest, by the page's own clock. */
export const timeRun = (page: Page): Promise<number> =>
  page.evaluate(`new Promise((done) => {
    const [status, start] = [document.querySelector("[role=status]"), performance.now()];
    new MutationObserver(() => status.ariaBusy === "false" && done((performance.now() - start) / 1000))
      .observe(status, { attributeFilter: ["aria-busy"] });
    document.querySelector("button.primary").click();
  })`);

export interface Decoded {
  status: string;
  objective: number;
  nodes: number;
  seconds: number;
}

export const secondsOf = (decoded: Decoded[]): number => sum(decoded.map(({ seconds }) => seconds));

export async function loadFrames(page: Page, url: string, matrix: string, frames: string, cores = 1): Promise<void> {
  await visit(page, `${url}#v=1&code=hamming-7-4&speed=inf`, cores);
  const input = page.locator("input[type=file]").first();
  await input.setInputFiles(matrix);
  await page.getByText("Format: ").waitFor();
  await input.setInputFiles(frames);
  await page.getByRole("button", { name: "Decode all" }).waitFor();
  await page.keyboard.press("Escape");
}

/** The seconds from pressing Decode all until the page says that all are done, by its own clock. */
export const timeDecodeAll = (page: Page): Promise<number> =>
  page.evaluate(`new Promise((done) => {
    const [setup, start] = [document.querySelector(".setup"), performance.now()];
    const isDone = () => /(?<![\\d,])([\\d,]+) of \\1 frames? decoded/.test(setup.textContent);
    new MutationObserver(() => isDone() && done((performance.now() - start) / 1000))
      .observe(setup, { subtree: true, childList: true, characterData: true });
    [...setup.querySelectorAll("button")].find((button) => button.textContent === "Decode all").click();
  })`);

/** The loaded frames, unwatched in the page's worker. */
export async function decodeAll(page: Page): Promise<Decoded[]> {
  await timeDecodeAll(page);
  // Chromium drops downloads beyond ten a second.
  await page.waitForTimeout(120);
  const download = page.waitForEvent("download");
  await press(page, "Save as CSV");
  const cells = lines(await (await download).path())
    .slice(1)
    .map((line) => line.split(","));
  return cells.map(([, status = "", objective, , nodes, seconds]) => ({
    status,
    objective: Number(objective),
    nodes: Number(nodes),
    seconds: Number(seconds),
  }));
}
