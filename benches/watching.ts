// What it costs to watch a search at full speed: the hardest frame of a set, watched and unwatched.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import {
  type Decoded,
  decodeAll,
  heading,
  inChromium,
  lines,
  loadFrames,
  onOneThread,
  reference,
  row,
  sum,
  TARGET,
  timeRun,
} from "./support.ts";

await inChromium(async (page, url) => {
  heading("set", "nodes", "unwatched, s", "watched, s", "extra, %");
  for (const [name, code, runs] of [
    ["tanner155-1.0dB", "Tanner_155_64", 20],
    ["mackay204-1.5dB", "204.33.484", 6],
  ] as const) {
    const [matrix, frames] = [reference(`codes/${code}.alist`), reference(`frames/${name}.llr`)];
    const nodes = onOneThread<Decoded>("decode", matrix, "--llr", frames).map((frame) => frame.nodes);
    const hardest = lines(frames)[nodes.indexOf(Math.max(...nodes))];
    mkdirSync(`${TARGET}/bench`, { recursive: true });
    writeFileSync(`${TARGET}/bench/hardest.llr`, `${hardest}\n`);
    await loadFrames(page, url, matrix, `${TARGET}/bench/hardest.llr`);

    const [unwatched, watched]: [number[], number[]] = [[], []];
    for (let run = 0; run <= runs; run++) {
      unwatched.push(sum((await decodeAll(page)).map(({ seconds }) => seconds)));
      watched.push(await timeRun(page));
      assert.match(await page.getByRole("status").innerText(), /proved optimal/);
    }
    // In the first run of each, the browser is still compiling.
    const [alone, shown] = [sum(unwatched.slice(1)) / runs, sum(watched.slice(1)) / runs];
    row(name, Math.max(...nodes), alone, shown, 100 * (shown / alone - 1));
  }
});
