// All-zero simulation: easy frames against lpdec, a dense code against `paper`, and two cores against one.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import {
  heading,
  inChromium,
  jsonLines,
  median,
  mldec,
  PYTHON,
  peer,
  reference,
  row,
  TARGET,
  timeRun,
  visit,
} from "./support.ts";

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

function timeDecode(threads: number): number {
  const start = performance.now();
  mldec(..."decode tanner-155-64 --ebn0 2 --frames 5000 --seed 1 --threads".split(" "), `${threads}`);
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
  heading("Tanner", "one core, s", "two cores, s", "ratio");
  for (const [name, time] of [
    [
      "2.0 dB, 100 errors, native",
      async (cores: number) => simulate("tanner-155-64 --ebn0 2 --errors 100", cores).elapsed,
    ],
    ["2.0 dB, 100 errors, Chromium", (cores: number) => inPage("awgn=2&errors=100", cores)],
    ["2.0 dB, 5,000 frames by `decode`", async (cores: number) => timeDecode(cores)],
    [
      "3.5 dB, 500,000 frames, native",
      async (cores: number) => simulate("tanner-155-64 --ebn0 3.5 --frames 500000", cores).elapsed,
    ],
    ["3.5 dB, 500,000 frames, Chromium", (cores: number) => inPage("awgn=3.5&frames=500000", cores)],
  ] as const) {
    const runs: [number, number][] = [];
    for (let run = 0; run < 3; run++) runs.push([await time(1), await time(2)]);
    row(
      name,
      median(runs.map(([one]) => one)),
      median(runs.map(([, two]) => two)),
      median(runs.map(([one, two]) => one / two)),
    );
  }
});
