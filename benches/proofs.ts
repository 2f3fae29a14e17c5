// Writes and checks a proof of every LDPC frame in the reference sets, on one thread.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { type Decoded, heading, lines, median, onOneThread, reference, row, sum, TARGET } from "./support.ts";

const FOLDER = `${TARGET}/bench/proofs`;
const RUNS = 3;

const seconds = (decoded: Decoded[]): number => sum(decoded.map((frame) => frame.seconds));

/** The median seconds without a proof and with one. The last run's proofs stay in the folder. */
function timeBoth(words: string[]): [number, number] {
  const runs = Array.from({ length: RUNS }, (): [number, number] => {
    rmSync(FOLDER, { recursive: true, force: true });
    return [seconds(onOneThread(...words)), seconds(onOneThread(...words, "--proof", FOLDER))];
  });
  return [median(runs.map(([plain]) => plain)), median(runs.map(([, proved]) => proved))];
}

/** The optimum that VeriPB confirms, as a sum of LLRs. */
function check(frame: number): number {
  const [problem, proof] = [`${FOLDER}/${frame}.opb`, `${FOLDER}/${frame}.pbp`];
  const verdict = execFileSync(process.env.MLDEC_VERIPB ?? "veripb", [problem, proof], { encoding: "utf8" });
  const [, optimum] = /VERIFIED BOUNDS (\S+) <= obj <= \1$/m.exec(verdict) ?? assert.fail(verdict);
  const scale = lines(problem).find((line) => line.startsWith("* Scale"));
  return Number(optimum) * Number(scale?.split(" ").at(-1));
}

heading("set", "frames", "median kB", "largest MB", "search ms", "with proof", "same tree, ratio", "check ms");
for (const set of lines(reference("frames/sets.txt")).filter((set) => !set.startsWith("bch"))) {
  const [name = "", code] = set.split(" ");
  const words = ["decode", reference(`codes/${code}.alist`), "--llr", reference(`frames/${name}.llr`)];
  // A proof turns the listing off, so only with no shortcuts are the two searches the same.
  const [sameTree, sameTreeProved] = timeBoth([...words, "--shortcuts", "off"]);
  const [plain, proved] = timeBoth(words);
  const optima = lines(reference(`frames/${name}.optimum`)).map(Number);
  const start = performance.now();
  for (const [frame, optimum] of optima.entries()) assert(Math.abs(check(frame) - optimum) < 1e-6, `${name} ${frame}`);
  const checking = (performance.now() - start) / optima.length;
  const sizes = optima.map((_, frame) => statSync(`${FOLDER}/${frame}.pbp`).size);
  const perFrame = (total: number): number => (1000 * total) / optima.length;
  row(
    name,
    optima.length,
    median(sizes) / 1e3,
    Math.max(...sizes) / 1e6,
    perFrame(plain),
    perFrame(proved),
    sameTreeProved / sameTree,
    checking,
  );
}
rmSync(FOLDER, { recursive: true, force: true });
