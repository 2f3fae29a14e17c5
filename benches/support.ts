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

export function mldec(...words: string[]): string {
  const command = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/mldec`;
  return execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28 });
}

export function onOneThread<Report>(...words: string[]): Report[] {
  const output = mldec(...words, "--threads", "1", "--json").trim();
  return output.split("\n").map((line) => JSON.parse(line));
}

/** A peer's output, or null if it is not installed, fails or runs out of time. */
export function peer(
  command: string,
  words: string[],
  seconds: number,
  input = "",
): { out: string; log: string } | null {
  const run = spawnSync(command, words, { encoding: "utf8", input, timeout: seconds * 1000, killSignal: "SIGKILL" });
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
