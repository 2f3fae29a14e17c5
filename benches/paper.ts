// The paper's Figure 1 and Table I on every core, within MINUTES (60). Finished work is kept in
// target/paper, so another run goes on from there.
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { COMMAND, heading, jsonLines, reference, row, TARGET } from "./support.ts";

interface Counts {
  frames: number;
  errors: number;
  fer: number;
  fer_low: number;
  fer_high: number;
  nodes: number;
  seconds: number;
  complete: boolean;
}

const LEVELS = [1, 1.5, 2, 2.5, 3, 3.5];
const [TANNER, MACKAY, BCH] = ["tanner-155-64", reference("codes/204.33.484.alist"), "bch-127-85"];

// From Helmling, Rosnes, Ruzika and Scholl (2014).
const FIGURE = [
  { name: "Tanner", code: TANNER, rates: [6.89e-2, 1.79e-2, 4.75e-3, 7.75e-4, 6.37e-5, 4.11e-6] },
  { name: "MacKay", code: MACKAY, rates: [1.19e-1, 4e-2, 6.57e-3, 6.02e-4, 7.68e-5, 1.56e-5] },
  { name: "BCH", code: BCH, rates: [4.05e-1, 1.77e-1, 5.74e-2, 1.5e-2, 2.14e-3, 1.98e-4] },
];
const TABLE = [
  {
    name: "Tanner, full",
    words: [TANNER, "--full"],
    seconds: [0.81, 0.24, 0.05, 0.014, 0.005, 0.004],
    nodes: [51, 15, 3.5, 1.4, 1.04, 1.004],
  },
  {
    name: "Tanner",
    words: [TANNER],
    seconds: [0.24, 0.11, 0.025, 0.006, 0.001, 0.0005],
    nodes: [14, 6.6, 2.1, 1.18, 1.05, 1.002],
  },
  {
    name: "MacKay",
    words: [MACKAY],
    seconds: [2.2, 0.73, 0.15, 0.02, 0.003, 0.0005],
    nodes: [90, 30.5, 6.5, 1.66, 1.04, 1.003],
  },
  { name: "BCH", words: [BCH], seconds: [86, 67, 33, 9, 2.2, 0.29], nodes: [7617, 5855, 2549, 655, 159, 19] },
];

/** A cell gets the frames that took the paper this long, and no fewer or more than these. */
const CELL = { seconds: 300, leastFrames: 50, mostFrames: 50_000 };

const folder = `${TARGET}/paper`;
mkdirSync(folder, { recursive: true });
const deadline = Date.now() + 60_000 * Number(process.env.MINUTES ?? 60);

interface Run {
  file: string;
  words: string[];
}

/** Works on a run until it ends, or for `seconds`; then it saves its state and is interrupted. */
async function work({ file, words }: Run, seconds: number): Promise<void> {
  const child = spawn(COMMAND, ["simulate", ...words, "--seed", "1", "--state", file], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const timer = setTimeout(() => child.kill("SIGINT"), 1000 * Math.max(seconds, 1));
  const status = await new Promise((closed) => child.on("close", closed));
  clearTimeout(timer);
  if (status !== 0) throw new Error(`mldec simulate ${words.join(" ")} failed`);
}

const counts = ({ file }: Run): Counts => jsonLines<Counts>(readFileSync(file, "utf8"))[0] as Counts;

const points = FIGURE.flatMap(({ name, code, rates }) =>
  LEVELS.map((level, index) => {
    const run = {
      file: `${folder}/figure ${name} ${level}.json`,
      words: [code, "--ebn0", `${level}`, "--errors", "100"],
    };
    return { name, level, rate: rates[index] ?? Number.NaN, run };
  }),
);
const cells = TABLE.flatMap(({ name, words, seconds, nodes }) =>
  LEVELS.map((level, index) => {
    const theirs = { seconds: seconds[index] ?? Number.NaN, nodes: nodes[index] ?? Number.NaN };
    const frames = Math.min(Math.max(Math.round(CELL.seconds / theirs.seconds), CELL.leastFrames), CELL.mostFrames);
    const runs = ["paper", "fast"].map((preset) => ({
      file: `${folder}/table ${name} ${level} ${preset}.json`,
      words: [...words, "--ebn0", `${level}`, "--frames", `${frames}`, "--preset", preset],
    }));
    return { name, level, theirs, frames, runs };
  }),
);

// A first round gives every run a start; then those that are left share the time that is left.
const all = [...points.map(({ run }) => run), ...cells.flatMap(({ runs }) => runs)];
for (const run of all) await work(run, Math.min(120, (deadline - Date.now()) / 4000));
const unfinished = all.filter((run) => !counts(run).complete);
for (const [done, run] of unfinished.entries())
  await work(run, (deadline - Date.now()) / 1000 / (unfinished.length - done));

const scientific = (rate: number): string => rate.toExponential(2);
heading("code", "dB", "the paper", "mldec", "95% interval", "errors", "frames");
for (const { name, level, rate, run } of points) {
  const { fer, fer_low, fer_high, errors, frames, complete } = counts(run);
  const interval = `${scientific(fer_low)} to ${scientific(fer_high)}`;
  row(
    name,
    level,
    scientific(rate),
    scientific(fer),
    interval,
    complete ? errors : `only ${errors}`,
    frames.toLocaleString("en"),
  );
}
heading("code", "dB", "frames", "ms: the paper", "`paper`", "`fast`", "nodes: the paper", "`paper`", "`fast`");
for (const { name, level, theirs, frames, runs } of cells) {
  const mean = (total: (ours: Counts) => number): (number | string)[] =>
    runs.map(counts).map((ours) => (ours.complete ? total(ours) / ours.frames : `only ${ours.frames} frames`));
  row(
    name,
    level,
    frames,
    1000 * theirs.seconds,
    ...mean((ours) => 1000 * ours.seconds),
    `${theirs.nodes}`,
    ...mean((ours) => ours.nodes),
  );
}
