// All-zero simulation: easy frames against lpdec, a dense code against `paper`, and two cores against one.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import {
  COMMAND,
  heading,
  inChromium,
  jsonLines,
  lines,
  loadFrames,
  median,
  mldec,
  PYTHON,
  peer,
  reference,
  row,
  TARGET,
  timeDecodeAll,
  timeRun,
  visit,
} from "./support.ts";

const EASY_FRAMES = 300_000;
const RUNS = 5;

interface Counts {
  frames: number;
  errors: number;
  undecided: number;
  /** Of the whole command. */
  elapsed: number;
}

function simulate(words: string, threads = 1): Counts {
  const start = performance.now();
  const [counts] = jsonLines<Counts>(
    mldec("simulate", ...words.split(" "), "--seed", "1", "--threads", `${threads}`, "--json"),
  );
  assert(counts);
  return { ...counts, elapsed: (performance.now() - start) / 1000 };
}

function timeDecode(words: string, threads: number): number {
  const start = performance.now();
  mldec(...`decode tanner-155-64 ${words} --seed 1 --threads ${threads}`.split(" "));
  return (performance.now() - start) / 1000;
}

/** What the machine allows: processes that share nothing, each with its part of the frames. */
async function timeProcesses(count: number): Promise<number> {
  const start = performance.now();
  const words = `simulate tanner-155-64 --ebn0 3.5 --frames ${EASY_FRAMES / count} --seed 1 --threads 1`;
  await Promise.all(Array.from({ length: count }, () => promisify(execFile)(COMMAND, words.split(" "))));
  return (performance.now() - start) / 1000;
}

function lpdecFramesPerSecond(): number | null {
  const matrix = reference("codes/Tanner_155_64.alist");
  const frames = peer(PYTHON, ["-B", reference("peers/frames.py"), matrix, "awgn", "3.5", "10000", "1"], 120);
  mkdirSync(`${TARGET}/bench`, { recursive: true });
  writeFileSync(`${TARGET}/bench/easy.llr`, frames?.out ?? "");
  const lpdec =
    frames && peer(PYTHON, ["-B", reference("peers/lpdec_peer.py"), matrix, `${TARGET}/bench/easy.llr`], 600);
  return lpdec && 1000 / Number(/ms\/frame (\S+)/.exec(lpdec.log)?.[1]);
}

heading("frames a second, one thread", "fast", "the other", "ratio");
const easy = simulate("tanner-155-64 --ebn0 3.5 --frames 1000000");
const lpdec = lpdecFramesPerSecond();
row("Tanner, 3.5 dB, against lpdec", easy.frames / easy.elapsed, lpdec, lpdec && easy.frames / easy.elapsed / lpdec);

// The limit keeps one frame from taking an hour, and can only flatter `paper`.
const DENSE = "bch-127-85 --ebn0 2 --frames 100 --time-limit 15";
const [fast, paper] = [simulate(DENSE), simulate(`${DENSE} --preset paper`)];
assert(fast.undecided === 0 && paper.errors <= fast.errors && fast.errors <= paper.errors + paper.undecided);
row(
  `BCH (127,85), 2.0 dB, against paper (${paper.undecided} cut short)`,
  100 / fast.elapsed,
  100 / paper.elapsed,
  paper.elapsed / fast.elapsed,
);

await inChromium(async (page, url) => {
  const inPage = async (link: string, cores: number): Promise<number> => {
    await visit(page, `${url}#v=1&code=tanner-155-64`, cores);
    await page.evaluate(`location.hash = "v=1&code=tanner-155-64&tab=rates&seed=1&${link}"`);
    await page.getByText("Press Run to measure").waitFor();
    const seconds = await timeRun(page);
    assert.match(await page.getByRole("status").innerText(), /^Finished/);
    return seconds;
  };
  const frames = `${TARGET}/bench/batch.llr`;
  writeFileSync(frames, `${lines(reference("frames/tanner155-3.0dB.llr")).join("\n")}\n`.repeat(200));
  const batchInPage = async (cores: number): Promise<number> => {
    await loadFrames(page, url, reference("codes/Tanner_155_64.alist"), frames, cores);
    return timeDecodeAll(page);
  };
  const cases: Record<string, (cores: number) => number | Promise<number>> = {
    "2.0 dB, 50 errors, native": (cores) => simulate("tanner-155-64 --ebn0 2 --errors 50", cores).elapsed,
    "2.0 dB, 50 errors, Chromium": (cores) => inPage("awgn=2&errors=50", cores),
    "2.0 dB, 3,000 frames by `decode`": (cores) => timeDecode("--ebn0 2 --frames 3000", cores),
    "3.0 dB, 40,000 frames by `decode`": (cores) => timeDecode("--ebn0 3 --frames 40000", cores),
    "3.0 dB, a long file by Decode all": batchInPage,
    "3.5 dB, 300,000 frames, native": (cores) =>
      simulate(`tanner-155-64 --ebn0 3.5 --frames ${EASY_FRAMES}`, cores).elapsed,
    "3.5 dB, 300,000 frames, Chromium": (cores) => inPage(`awgn=3.5&frames=${EASY_FRAMES}`, cores),
    "The same natively, as separate processes": timeProcesses,
  };
  heading("Tanner", "one core, s", "two cores, s", "ratio");
  for (const [name, time] of Object.entries(cases)) {
    const runs: [number, number][] = [];
    for (let run = 0; run < RUNS; run++) runs.push([await time(1), await time(2)]);
    row(
      name,
      median(runs.map(([one]) => one)),
      median(runs.map(([, two]) => two)),
      median(runs.map(([one, two]) => one / two)),
    );
  }
});
