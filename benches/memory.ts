// Time and memory a node, at two lengths. Breadth-first search keeps an LP for most branchings.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { COMMAND, type Decoded, heading, row } from "./support.ts";

/** The result, and the process's peak in MB as Linux reports it. */
async function decode(words: string): Promise<Decoded & { megabytes: number }> {
  const child = spawn(COMMAND, [
    "decode",
    ...words.split(" "),
    "--selection",
    "breadth-first",
    "--shortcuts",
    "off",
    "--threads",
    "1",
    "--json",
  ]);
  let [output, megabytes] = ["", 0];
  child.stdout.on("data", (piece) => {
    output += piece;
  });
  const watch = setInterval(() => {
    if (child.exitCode !== null) return;
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"));
    megabytes = Math.max(megabytes, Number(peak?.[1] ?? 0) / 1024);
  }, 10);
  await new Promise((closed) => child.on("close", closed));
  clearInterval(watch);
  return { ...JSON.parse(output), megabytes };
}

heading("code", "limit, MB", "ended by", "nodes", "ms a node", "peak, MB", "kB a node");
for (const [code, frame, nodes, limits] of [
  ["tanner-155-64", "--ebn0 -3 --seed 1", 10_000, [512]],
  ["ldpc-1548-3-6-1", "--ebn0 1.25 --seed 1", 350, [512, 16]],
] as const) {
  for (const limit of limits) {
    const run = await decode(`${code} ${frame} --node-limit ${nodes} --memory-limit ${limit}`);
    row(
      code,
      `${limit}`,
      run.status,
      run.nodes,
      (1000 * run.seconds) / run.nodes,
      run.megabytes,
      (1024 * run.megabytes) / run.nodes,
    );
  }
}
