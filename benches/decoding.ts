// Milliseconds a frame on the reference sets: native, in Chromium, and for each peer that is installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  type Decoded,
  decodeAll,
  geometricMean,
  heading,
  inChromium,
  lines,
  loadFrames,
  median,
  onOneThread,
  PYTHON,
  peer,
  reference,
  row,
  secondsOf,
  sum,
  TARGET,
} from "./support.ts";

const SOLVERS = { cplex: "cplex", scip: "pyscipopt", highs: "highspy" };
const SOLVER_PYTHON = process.env.SOLVER_PYTHON ?? PYTHON;

/** A general solver would need hours on some sets, so it gets this long, of which one second is start-up. */
const SOLVER_SECONDS = 9;

/** A browser's clock ticks in tenths of a millisecond, so a set that takes only a few is run more often. */
const [RUNS, RUNS_OF_SHORT_SET, SHORT_SET_MS] = [5, 25, 50];

/** Code, channel, level and the number of frames: longer codes, easier frames, and the BSC. */
const OTHER_SETS = [
  "Tanner_155_64 awgn 2.0 500",
  "Tanner_155_64 awgn 4.5 2000",
  "204.33.484 bsc 0.04 300",
  "96.33.964 awgn 2.0 500",
  "CCSDS_ldpc_n256_k128 awgn 3.25 200",
  "408.33.844 awgn 2.5 300",
  "PEGReg252x504 awgn 2.75 300",
  "wimax_576_0.5 awgn 3.0 200",
  "wifi_648_r083 awgn 4.5 300",
  "BCH_127_106 awgn 4.5 200",
];

type Files = [matrix: string, frames: string];

interface Timing {
  ours: Decoded[];
  native: number;
  browser: number;
}

const imports = (python: string, module: string): boolean =>
  peer(python, ["-W", "ignore", "-c", `import ${module}`], 60) !== null;
const solvers = Object.entries(SOLVERS).flatMap(([name, module]) => (imports(SOLVER_PYTHON, module) ? [name] : []));
const hasLpdec = imports(PYTHON, "lpdec");

const milliseconds = (decoded: Decoded[]): number => (1000 * secondsOf(decoded)) / decoded.length;
const nodesOf = (decoded: Decoded[] = []): number[] => decoded.map(({ nodes }) => nodes);
const reported = (log: string): number => Number(/ms\/frame (\S+)/.exec(log)?.[1]);

function check(name: string, optima: number[], found: number[]): void {
  assert(
    found.length === optima.length &&
      optima.every((optimum, frame) => Math.abs((found[frame] ?? Number.NaN) - optimum) < 1e-6),
    name,
  );
}

/** How many times as long as `ours` the solver takes, on the frames that it gets to. */
function solverRatio(solver: string, files: string[], optima: number[], ours: Decoded[]): number | string {
  const words = ["-B", reference("peers/ip_peer.py"), solver, ...files];
  const run = spawnSync(SOLVER_PYTHON, words, {
    encoding: "utf8",
    timeout: SOLVER_SECONDS * 1000,
    killSignal: "SIGKILL",
  });
  const found = run.stdout.split("\n").filter(Boolean).map(Number);
  check(solver, optima.slice(0, found.length), found);
  if (run.status === 0) return reported(run.stderr) / milliseconds(ours);
  if (!run.signal) return "failed";
  const begun = ours.slice(0, found.length + 1);
  const ratio = (1000 * (SOLVER_SECONDS - 1)) / begun.length / milliseconds(begun);
  return `over ${Number(ratio.toPrecision(2)).toLocaleString("en")} (${found.length})`;
}

/** The first native run, and the median milliseconds a frame natively and in Chromium. */
async function timeOurs(page: Page, url: string, [matrix, frames]: Files, optima: number[]): Promise<Timing> {
  const checked = (decoded: Decoded[]): Decoded[] => {
    const proved = decoded.map(({ status, objective }) => (status === "optimal" ? objective : Number.NaN));
    check(frames, optima, proved);
    return decoded;
  };
  await loadFrames(page, url, matrix, frames);
  const [nativeRuns, browserRuns]: [Decoded[][], Decoded[][]] = [[], []];
  const isShort = (decoded: Decoded[] = []): boolean => 1000 * secondsOf(decoded) < SHORT_SET_MS;
  for (let run = 0; run < (isShort(nativeRuns[0]) ? RUNS_OF_SHORT_SET : RUNS); run++) {
    nativeRuns.push(checked(onOneThread("decode", matrix, "--llr", frames)));
    browserRuns.push(checked(await decodeAll(page)));
  }
  const [ours = []] = nativeRuns;
  assert.deepEqual(nodesOf(browserRuns[0]), nodesOf(ours), "the trees differ between platforms");
  return { ours, native: median(nativeRuns.map(milliseconds)), browser: median(browserRuns.map(milliseconds)) };
}

function timeLpdec(files: Files): { optima: number[]; time: number } | null {
  const run = hasLpdec ? peer(PYTHON, ["-B", reference("peers/lpdec_peer.py"), ...files], 1800) : null;
  return run && { optima: run.out.trim().split("\n").map(Number), time: reported(run.log) };
}

function cells({ ours, native, browser }: Timing, lpdec: number | null): (number | null)[] {
  return [sum(nodesOf(ours)) / ours.length, native, browser, lpdec, lpdec && lpdec / native, lpdec && lpdec / browser];
}

await inChromium(async (page, url) => {
  const columns = ["nodes", "native", "Chromium", "lpdec", "lpdec/native", "lpdec/Chromium"];
  const [native, browser]: [number[], number[]] = [[], []];
  heading("set", ...columns, ...solvers);
  for (const set of lines(reference("frames/sets.txt"))) {
    const [name = "", code] = set.split(" ");
    const files: Files = [reference(`codes/${code}.alist`), reference(`frames/${name}.llr`)];
    const optima = lines(reference(`frames/${name}.optimum`)).map(Number);
    const [timing, lpdec] = [await timeOurs(page, url, files, optima), timeLpdec(files)];
    if (lpdec) {
      check(name, optima, lpdec.optima);
      native.push(lpdec.time / timing.native);
      browser.push(lpdec.time / timing.browser);
    }
    const ratios = solvers.map((solver) => solverRatio(solver, files, optima, timing.ours));
    row(name, ...cells(timing, lpdec?.time ?? null), ...ratios);
  }
  row("geometric mean", "", "", "", "", geometricMean(native), geometricMean(browser));

  // No optima are on file for these, so they need lpdec's.
  if (hasLpdec) heading("other frames", ...columns);
  for (const set of hasLpdec ? OTHER_SETS : []) {
    const [code, ...channel] = set.split(" ");
    const files: Files = [reference(`codes/${code}.alist`), `${TARGET}/bench/other.llr`];
    mkdirSync(`${TARGET}/bench`, { recursive: true });
    writeFileSync(
      files[1],
      peer(PYTHON, ["-B", reference("peers/frames.py"), files[0], ...channel, "7"], 120)?.out ?? "",
    );
    const lpdec = timeLpdec(files);
    assert(lpdec, `lpdec did not finish ${set}`);
    row(set, ...cells(await timeOurs(page, url, files, lpdec.optima), lpdec.time));
  }
});
