// One hard frame on one core and on two: by the command, by Decode all, and watched at full speed.
// `MLDEC_NATIVE_ONLY=1` leaves the page out.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  type Decoded,
  heading,
  inChromium,
  jsonLines,
  loadFrames,
  median,
  mldec,
  onOneThread,
  row,
  sum,
  TARGET,
  timeDecodeAll,
  timeRun,
} from "./support.ts";

/** Codes of rate about 1/2, each with an Eb/N0 at which many frames are hard. The last is dense, and is listed. */
const SETS = [
  ["ccsds-256-128", 1.5],
  ["wifi-648-324", 2],
  ["ebch-256-131", 2],
] as const;

/** The frames that count take between these many seconds on one thread. */
const [SHORTEST, LONGEST] = [0.5, 4];
const [FRAMES, RUNS] = [4, 3];

/** Park and Miller's generator, so that every run has the same frames. */
let state = 1;
function uniform(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** The LLRs of the zero word, which is as hard as any other. */
function noisyFrame(length: number, ebn0: number): string {
  const mean = 2 * 10 ** (ebn0 / 10);
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Array.from({ length }, () => (mean + Math.sqrt(2 * mean) * normal()).toFixed(6)).join(" ");
}

/** Files of one frame each. */
function hardFrames(code: string, ebn0: number): string[] {
  const files: string[] = [];
  for (let tries = 0; files.length < FRAMES; tries++) {
    assert(tries < 2_000, `${code} has too few hard frames at ${ebn0} dB`);
    const file = `${TARGET}/bench/${code}-${files.length}.llr`;
    writeFileSync(file, `${noisyFrame(Number(code.split("-")[1]), ebn0)}\n`);
    const [frame] = onOneThread<Decoded>("decode", code, "--llr", file, "--time-limit", `${LONGEST}`);
    if (frame?.status === "optimal" && frame.seconds >= SHORTEST) files.push(file);
  }
  return files;
}

type Timer = (file: string, cores: number) => Promise<number>;

/** Seconds as sums over the frames, and the geometric mean and the least of their ratios. */
async function compare(code: string, way: string, files: string[], time: Timer): Promise<void> {
  const [ones, twos, ratios]: [number[], number[], number[]] = [[], [], []];
  for (const file of files) {
    const [one, two]: [number[], number[]] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      one.push(await time(file, 1));
      two.push(await time(file, 2));
    }
    ones.push(median(one));
    twos.push(median(two));
    ratios.push(median(one) / median(two));
  }
  row(code, way, sum(ones), sum(twos), Math.exp(sum(ratios.map(Math.log)) / files.length), Math.min(...ratios));
}

function natively(code: string): Timer {
  const objectives = new Map<string, number>();
  return async (file, cores) => {
    const [frame] = jsonLines<Decoded>(mldec("decode", code, "--llr", file, "--threads", `${cores}`, "--json"));
    assert(frame?.status === "optimal");
    assert.equal(frame.objective, objectives.get(file) ?? frame.objective);
    objectives.set(file, frame.objective);
    return frame.seconds;
  };
}

function inPage(page: Page, url: string, code: string, start: (page: Page) => Promise<number>): Timer {
  const matrix = `${TARGET}/bench/${code}.alist`;
  writeFileSync(matrix, mldec("convert", code));
  return async (file, cores) => {
    await loadFrames(page, url, matrix, file, cores);
    const seconds = await start(page);
    assert.match(await page.locator("main").innerText(), /(is|, 1) proved optimal/);
    return seconds;
  };
}

mkdirSync(`${TARGET}/bench`, { recursive: true });
heading("code", "by", "one core, s", "two cores, s", "ratio", "least ratio");
for (const [code, ebn0] of SETS) {
  const files = hardFrames(code, ebn0);
  await compare(code, "decode", files, natively(code));
  if (process.env.MLDEC_NATIVE_ONLY) continue;
  await inChromium(async (page, url) => {
    await compare(code, "Decode all", files, inPage(page, url, code, timeDecodeAll));
    await compare(code, "Run", files, inPage(page, url, code, timeRun));
  });
}
