// Run by Trunk after each build: moves like functions of the wasm file together. gzip finds repeats only
// within 32 kB, so this takes some 20 kB off the download. No function changes, and so neither does speed.
import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Functions are alike if they share runs of this many bytes. */
const RUN = 6;

/** A run that more functions have is nearly always within gzip's reach, and slow to keep track of. */
const MOST_OWNERS = 200;

/** The bytes that count as recent: half of gzip's window, with room left for the next function. */
const WINDOW = 16_000;

const [CUSTOM_SECTION, CODE_SECTION, FUNCTION_NAMES] = [0, 10, 1];

/** @typedef {{ body: Buffer, runs: Run[], worth: number, likeness: number, place: number }} Routine */
/** @typedef {{ owners: Routine[], recentOwners: number }} Run */

/** The functions that a module defines. @param {Buffer} wasm */
function bodiesOf(wasm) {
  let at = 8;
  /** LEB128. @returns {number} */
  const number = () => {
    const byte = wasm.readUInt8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const sized = () => {
    const size = number();
    at += size;
    return wasm.subarray(at - size, at);
  };
  while (number() !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** A common run will soon come round again anyway. @param {Run} run */
const worthOf = (run) => 1 / Math.sqrt(run.owners.length);

/** Gives each routine the runs that it shares with others. @param {Routine[]} routines */
function findRuns(routines) {
  /** @type {Map<number, Run>} */
  const runs = new Map();
  for (const routine of routines) {
    for (let start = 0; start + RUN <= routine.body.length; start++) {
      const bytes = routine.body.readUIntLE(start, RUN);
      const run = runs.get(bytes) ?? { owners: [], recentOwners: 0 };
      if (run.owners.length === 0) runs.set(bytes, run);
      if (run.owners.at(-1) !== routine) run.owners.push(routine);
    }
  }
  for (const run of runs.values()) {
    if (run.owners.length === 1 || run.owners.length > MOST_OWNERS) continue;
    for (const owner of run.owners) {
      owner.runs.push(run);
      owner.worth += worthOf(run);
    }
  }
}

/** Enters a routine among the recent ones, or takes it out. @param {Routine} routine @param {1 | -1} change */
function countAsRecent(routine, change) {
  for (const run of routine.runs) {
    const wasRecent = run.recentOwners > 0;
    run.recentOwners += change;
    if (wasRecent === run.recentOwners > 0) continue;
    const worth = change * worthOf(run);
    for (const owner of run.owners) owner.likeness += worth / owner.worth;
  }
}

/** Greedy: the next is the one most like the recent ones. @param {Routine[]} routines */
function assignPlaces(routines) {
  const waiting = [...routines];
  /** @type {Routine[]} */
  const recent = [];
  for (let [place, recentBytes] = [0, 0]; waiting.length > 0; place++) {
    const next = waiting.reduce((best, other) => (other.likeness > best.likeness ? other : best));
    waiting.splice(waiting.indexOf(next), 1);
    next.place = place;
    countAsRecent(next, 1);
    recentBytes += next.body.length;
    for (let oldest = recent[0]; oldest && recentBytes > WINDOW; oldest = recent[0]) {
      countAsRecent(oldest, -1);
      recentBytes -= oldest.body.length;
      recent.shift();
    }
    recent.push(next);
  }
}

/** Names that sort as the places do. @param {Routine[]} routines @param {number} firstIndex */
function nameSection(routines, firstIndex) {
  /** @param {number} value @returns {number[]} */
  const number = (value) => (value < 128 ? [value] : [128 + (value % 128), ...number(value >> 7)]);
  /** @param {number[]} bytes */
  const sized = (bytes) => number(bytes.length).concat(bytes);
  /** @param {string} words */
  const text = (words) => sized([...Buffer.from(words)]);
  const names = routines.flatMap(({ place }, index) => [
    ...number(firstIndex + index),
    ...text(String(place).padStart(6, "0")),
  ]);
  const contents = [...text("name"), FUNCTION_NAMES, ...sized([...number(routines.length), ...names])];
  return Buffer.from([CUSTOM_SECTION, ...sized(contents)]);
}

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";
for (const name of readdirSync(folder).filter((name) => name.endsWith(".wasm"))) {
  const [path, wasm] = [join(folder, name), readFileSync(join(folder, name))];
  const routines = bodiesOf(wasm).map((body) => ({ body, runs: [], worth: 0, likeness: 0, place: 0 }));
  findRuns(routines);
  assignPlaces(routines);
  // The imported functions take the first indices.
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
  appendFileSync(path, nameSection(routines, imports.filter(({ kind }) => kind === "function").length));
  // wasm-opt does the moving, mends the calls and drops the names. Without the level, it writes longer
  // code than it has read.
  const options = ["--reorder-functions-by-name", "--optimize-level", "3"];
  execFileSync("wasm-opt", [path, ...options, "--output", path], { stdio: "inherit" });
}
