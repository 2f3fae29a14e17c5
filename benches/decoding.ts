// Milliseconds a frame on the reference sets, against lpdec if PEER_PYTHON can import it.
import assert from "node:assert/strict";
import { heading, lines, onOneThread, peer, reference, row } from "./support.ts";

interface Decoded {
  status: string;
  objective: number;
  nodes: number;
  seconds: number;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

const ratios: number[] = [];
heading("set", "nodes", "mldec", "lpdec", "ratio");
for (const set of lines(reference("frames/sets.txt"))) {
  const [name = "", code] = set.split(" ");
  const [matrix, frames] = [reference(`codes/${code}.alist`), reference(`frames/${name}.llr`)];
  const optima = lines(reference(`frames/${name}.optimum`)).map(Number);
  const check = (found: number[]): void =>
    assert(
      optima.every((optimum, frame) => Math.abs((found[frame] ?? Number.NaN) - optimum) < 1e-6),
      name,
    );

  const decoded = onOneThread<Decoded>("decode", matrix, "--llr", frames);
  check(decoded.map(({ status, objective }) => (status === "optimal" ? objective : Number.NaN)));
  const ours = 1000 * mean(decoded.map(({ seconds }) => seconds));

  const lpdec = peer(
    process.env.PEER_PYTHON ?? "python3",
    ["-B", reference("peers/lpdec_peer.py"), matrix, frames],
    1800,
  );
  if (lpdec) check(lpdec.out.trim().split("\n").map(Number));
  const theirs = lpdec && Number(/ms\/frame (\S+)/.exec(lpdec.log)?.[1]);
  if (theirs) ratios.push(theirs / ours);
  row(name, mean(decoded.map(({ nodes }) => nodes)), ours, theirs, theirs && theirs / ours);
}
if (ratios.length) row("geometric mean", "", "", "", Math.exp(mean(ratios.map(Math.log))));
