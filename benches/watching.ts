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
  median,
  onOneThread,
  reference,
  row,
  TARGET,
  timeRun,
} from "./support.ts";

await inChromium(async (page, url) => {
  heading("set", "nodes", "unwatched, s", "watched, s", "extra, %");
  for (const [name, code] of [
    ["tanner155-1.0dB", "Tanner_155_64"],
    ["mackay204-1.5dB", "204.33.484"],
  ] as const) {
    const [matrix, frames] = [reference(`codes/${code}.alist`), reference(`frames/${name}.llr`)];
    const nodes = onOneThread<Decoded>("decode", matrix, "--llr", frames).map((frame) => frame.nodes);
    const [hardest, warmUp] = lines(frames)
      .map((llr, frame) => ({ llr, nodes: nodes[frame] ?? 0 }))
      .sort((a, b) => b.nodes - a.nodes);
    mkdirSync(`${TARGET}/bench`, { recursive: true });
    writeFileSync(`${TARGET}/bench/hardest.llr`, `${warmUp?.llr}\n${hardest?.llr}\n`);

    const [unwatched, watched]: [number[], number[]] = [[], []];
    for (let run = 0; run < 3; run++) {
      await loadFrames(page, url, matrix, `${TARGET}/bench/hardest.llr`);
      unwatched.push((await decodeAll(page))[1]?.seconds ?? Number.NaN);
      // Both sides time their second frame, once the browser has compiled what it runs.
      await timeRun(page);
      await page.getByLabel("Frame", { exact: true }).fill("1");
      await page.keyboard.press("Enter");
      await page.getByText("Ready. Press Run").waitFor();
      watched.push(await timeRun(page));
      assert.match(await page.getByRole("status").innerText(), /proved optimal/);
    }
    const extra = median(watched.map((seconds, run) => seconds / (unwatched[run] ?? Number.NaN))) - 1;
    row(name, Math.max(...nodes), median(unwatched), median(watched), 100 * extra);
  }
});
