// Hard frames of codes with 256 to 648 bits, on one thread, against another build of the command.
// Those frames are also decoded in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  COMMAND,
  type Decoded,
  decodeAll,
  geometricMean,
  heading,
  inChromium,
  jsonLines,
  loadFrames,
  median,
  PYTHON,
  peer,
  reference,
  row,
  secondsOf,
  sum,
  TARGET,
} from "./support.ts";

/** Code, Eb/N0 and the number of frames. Most are easy, and are left out. */
const SETS = [
  "wifi_648_r050 2.5 150",
  "wimax_576_0.5 2.0 200",
  "CCSDS_ldpc_n256_k128 2.0 400",
  "PEGReg252x504 2.0 1000",
  "eBCH_256_131 2.5 100",
];

/** A frame counts as hard if the other build takes at least the first, and as unproved after the second. */
const [LEAST_SECONDS, MOST_SECONDS] = [0.03, 3];

const OTHER_COMMAND = process.env.OTHER_COMMAND;
const FILE = `${TARGET}/bench/hard.llr`;

const isProved = ({ status }: Decoded): boolean => status === "optimal";

function decode(command: string, matrix: string, frames: string[]): Decoded[] {
  writeFileSync(FILE, frames.join("\n"));
  const words = ["decode", matrix, "--llr", FILE, "--time-limit", `${MOST_SECONDS}`, "--threads", "1", "--json"];
  return jsonLines(execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28 }));
}

/** One worker's time for `frames` over the command's, as the median of three runs. */
async function chromiumOverNative(page: Page, url: string, matrix: string, frames: string[]): Promise<number> {
  const ratios: number[] = [];
  for (let run = 0; run < 3; run++) {
    const native = decode(COMMAND, matrix, frames);
    if (run === 0) await loadFrames(page, url, matrix, FILE);
    const browser = await decodeAll(page);
    assert(browser.every(isProved) && browser.every(({ nodes }, frame) => nodes === native[frame]?.nodes));
    ratios.push(secondsOf(browser) / secondsOf(native));
  }
  return median(ratios);
}

async function compare(page: Page, url: string, other: string, set: string): Promise<void> {
  const [code = "", level = "", count = ""] = set.split(" ");
  const matrix = reference(`codes/${code}.alist`);
  const generated = peer(PYTHON, ["-B", reference("peers/frames.py"), matrix, "awgn", level, count, "7"], 120);
  assert(generated, "the frames need Python with NumPy");
  const frames = generated.out.trim().split("\n");
  const [theirs, ours] = [decode(other, matrix, frames), decode(COMMAND, matrix, frames)];
  const pairs = theirs.map((before, frame) => ({
    before,
    after: ours[frame] ?? assert.fail(set),
    llrs: frames[frame] ?? assert.fail(set),
  }));
  for (const { before, after } of pairs.filter(({ after }) => isProved(after))) {
    const gain = before.objective - after.objective;
    assert(gain > -1e-6 && (gain < 1e-6 || !isProved(before)), `the optima differ on ${set}`);
  }
  const hard = pairs.filter(({ before }) => isProved(before) && before.seconds >= LEAST_SECONDS);
  const ratios = hard.map(({ before, after }) => before.seconds / after.seconds);
  const unproved = pairs.filter(({ before }) => !isProved(before));
  row(
    `${code}, ${level} dB`,
    frames.length,
    hard.length,
    sum(hard.map(({ after }) => 1000 * after.seconds)) / hard.length,
    geometricMean(ratios),
    Math.min(...ratios),
    unproved.length,
    unproved.filter(({ after }) => isProved(after)).length,
    await chromiumOverNative(
      page,
      url,
      matrix,
      hard.map(({ llrs }) => llrs),
    ),
  );
}

if (OTHER_COMMAND) {
  mkdirSync(`${TARGET}/bench`, { recursive: true });
  heading(
    "set",
    "frames",
    "hard",
    "ms each",
    "times as fast",
    "at least",
    "unproved there",
    "proved here",
    "Chromium/native",
  );
  await inChromium(async (page, url) => {
    for (const set of SETS) await compare(page, url, OTHER_COMMAND, set);
  });
} else {
  console.log("\nhard-frames is skipped: set OTHER_COMMAND to another build of mldec");
}
