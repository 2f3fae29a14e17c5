// Milliseconds a frame on the reference sets: native, in Chromium, and for each peer that is installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  type Decoded,
  decodeAll,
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
  sum,
} from "./support.ts";

const SOLVERS = { cplex: "cplex", scip: "pyscipopt", highs: "highspy" };
const SOLVER_PYTHON = process.env.SOLVER_PYTHON ?? PYTHON;

/** A general solver would need hours on some sets, so it gets this long, of which one second is start-up. */
const SOLVER_SECONDS = 9;

const imports = (python: string, module: string): boolean =>
  peer(python, ["-W", "ignore", "-c", `import ${module}`], 60) !== null;
const solvers = Object.entries(SOLVERS).flatMap(([name, module]) => (imports(SOLVER_PYTHON, module) ? [name] : []));
const hasLpdec = imports(PYTHON, "lpdec");

const milliseconds = (decoded: Decoded[]): number =>
  (1000 * sum(decoded.map(({ seconds }) => seconds))) / decoded.length;
const reported = (log: string): number => Number(/ms\/frame (\S+)/.exec(log)?.[1]);
const geometricMean = (values: number[]): number | null =>
  values.length ? Math.exp(sum(values.map(Math.log)) / values.length) : null;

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

await inChromium(async (page, url) => {
  const [native, browser]: [number[], number[]] = [[], []];
  heading("set", "nodes", "native", "Chromium", "lpdec", "lpdec/native", "lpdec/Chromium", ...solvers);
  for (const set of lines(reference("frames/sets.txt"))) {
    const [name = "", code] = set.split(" ");
    const [matrix, frames] = [reference(`codes/${code}.alist`), reference(`frames/${name}.llr`)];
    const optima = lines(reference(`frames/${name}.optimum`)).map(Number);
    const checked = (decoded: Decoded[]): Decoded[] => {
      check(
        name,
        optima,
        decoded.map(({ status, objective }) => (status === "optimal" ? objective : Number.NaN)),
      );
      return decoded;
    };

    await loadFrames(page, url, matrix, frames);
    const [nativeRuns, browserRuns]: [Decoded[][], Decoded[][]] = [[], []];
    for (let run = 0; run < 3; run++) {
      nativeRuns.push(checked(onOneThread("decode", matrix, "--llr", frames)));
      browserRuns.push(checked(await decodeAll(page)));
    }
    const [ours = []] = nativeRuns;
    const nodes = (decoded: Decoded[] = []): number[] => decoded.map((frame) => frame.nodes);
    assert.deepEqual(nodes(browserRuns[0]), nodes(ours), "the trees differ between platforms");
    const [here, there] = [median(nativeRuns.map(milliseconds)), median(browserRuns.map(milliseconds))];

    const lpdec = hasLpdec ? peer(PYTHON, ["-B", reference("peers/lpdec_peer.py"), matrix, frames], 1800) : null;
    const theirs = lpdec && reported(lpdec.log);
    if (lpdec) check(name, optima, lpdec.out.trim().split("\n").map(Number));
    if (theirs) {
      native.push(theirs / here);
      browser.push(theirs / there);
    }
    const ratios = solvers.map((solver) => solverRatio(solver, [matrix, frames], optima, ours));
    row(
      name,
      sum(nodes(ours)) / ours.length,
      here,
      there,
      theirs,
      theirs && theirs / here,
      theirs && theirs / there,
      ...ratios,
    );
  }
  row("geometric mean", "", "", "", "", geometricMean(native), geometricMean(browser));
});
