// Seconds to prove each reference distance on one thread: natively, in Chromium, by the paper's
// method, and by dist_m4ri (sparse codes) or GAP's Guava (BCH codes) if they are on PATH.
// Arguments keep only the codes whose names start with one of them.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import type { Page } from "@playwright/test";
import { heading, inChromium, lines, mldec, onOneThread, peer, reference, row } from "./support.ts";

const PAPER_CODES = ["Tanner_155_64.alist", "204.33.484.alist", "408.33.844.alist"];
const PEER_SECONDS = 60;

/** The least of five runs, if one is so short that the scheduler's noise matters. */
function steady(seconds: () => number | null): number | null {
  const first = seconds();
  return first === null || first > 2 ? first : Math.min(first, ...[1, 2, 3, 4].map(() => seconds() ?? first));
}

function native(path: string, distance: number, ...options: string[]): { seconds: number; nodes: number } {
  const [report] = onOneThread<{ status: string; dmin: number; seconds: number; nodes: number }>(
    "dmin",
    path,
    ...options,
  );
  assert(report?.status === "optimal" && report.dmin === distance, path);
  return report;
}

function distM4ri(path: string, distance: number): number | null {
  const folder = mkdtempSync(`${tmpdir()}/mldec-`);
  writeFileSync(`${folder}/h.mtx`, mldec("convert", path, "--to", "mtx"));
  const search = (weight: number) => (): number | null => {
    const options = [
      "method=2",
      `finH=${folder}/h.mtx`,
      `wmax=${weight}`,
      "smax=0",
      "threads=1",
      "debug=0",
      "timeout=9999",
    ];
    const start = performance.now();
    const run = peer("dist_m4ri", options, PEER_SECONDS);
    if (run && weight === distance) assert.equal(Number.parseInt(run.out, 10), distance, path);
    return run && (performance.now() - start) / 1000;
  };
  // Our own time leaves out starting the process and reading the file, so the peer's must too.
  const [whole, startUp] = [steady(search(distance)), steady(search(1))];
  rmSync(folder, { recursive: true });
  return whole === null || startUp === null ? null : Math.max(0, whole - startUp);
}

/** Only MinimumWeight is timed, on the code as a cyclic one, which is Guava's faster way. */
function guava(n: number, k: number, distance: number): number | null {
  const script = `LoadPackage("guava");; g := GeneratorPol(BCHCode(${n}, ${distance}, GF(2)));;
    C := GeneratorPolCode(g, ${n}, GF(2));; t := NanosecondsSinceEpoch();; d := MinimumWeight(C);;
    Print("\\nresult ", Dimension(C), " ", d, " ", NanosecondsSinceEpoch() - t, "\\n");`;
  const result = /result (\d+) (\d+) (\d+)/.exec(peer("gap", ["-q"], PEER_SECONDS, script)?.out ?? "");
  if (result) assert.deepEqual(result.slice(1, 3).map(Number), [k, distance]);
  return result && Number(result[3]) / 1e9;
}

/** The second run, since the first includes starting the worker. */
async function chromium(page: Page, url: string, path: string, distance: number): Promise<number> {
  await page.goto("about:blank");
  await page.goto(`${url}#v=1&code=hamming-7-4&tab=distance`);
  await page.locator("input[type=file]").setInputFiles(path);
  await page.getByText("Format:").waitFor();
  for (let run = 0; run < 2; run++) {
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page
      .locator("[role=status][aria-busy=false]", { hasText: `distance is ${distance}. This was proved` })
      .waitFor();
  }
  const [, time, unit] = /in (\S+) (m?s)\.$/.exec(await page.getByRole("status").innerText()) ?? [];
  return Number(time) / (unit === "ms" ? 1000 : 1);
}

await inChromium(async (page, url) => {
  await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 })");
  heading("code", "d", "native", "Chromium", "paper's method (nodes)", "ratio", "peer", "ratio");
  for (const line of lines(reference("codes/distances.tsv")).slice(1)) {
    const [file = "", ...numbers] = line.split("\t");
    const [n = 0, k = 0, distance = 0] = numbers.map(Number);
    if (process.argv.length > 2 && !process.argv.slice(2).some((start) => file.startsWith(start))) continue;
    const path = reference(`codes/${file}`);
    const ours = steady(() => native(path, distance).seconds) ?? Number.NaN;
    const paper = PAPER_CODES.includes(file) ? native(path, distance, "--preset", "paper") : null;
    const theirs = file.startsWith("BCH")
      ? guava(n, k, distance)
      : file.startsWith("POLAR")
        ? null
        : distM4ri(path, distance);
    const browser = await chromium(page, url, path, distance);
    const tree = paper && `${paper.seconds.toPrecision(3)} (${paper.nodes.toLocaleString("en")})`;
    row(
      file.replace(/\.(alist|txt)$/, ""),
      distance,
      ours,
      browser,
      tree,
      paper && paper.seconds / ours,
      theirs,
      theirs && theirs / ours,
    );
  }
});
