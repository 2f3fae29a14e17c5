// Proofs for VeriPB: the saved files are the command's, and the checker accepts them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { EXAMPLE, expect, mldec, SMALL, test, type Visit } from "./support/visit.ts";

const NAME = "Proof for VeriPB";

async function askForProof(visit: Visit): Promise<void> {
  await visit.page.getByText("Export", { exact: true }).click();
  await visit.button(NAME).click();
}

/** Saves both files under the names that the browser gives them, and runs the command that the card shows. */
async function saveAndCheck(visit: Visit, stem: string): Promise<string> {
  for (const name of [`${stem}.opb`, `${stem}.pbp`]) {
    const started = visit.page.waitForEvent("download");
    await visit.button(`Save ${name}`).click();
    const download = await started;
    await download.saveAs(test.info().outputPath(download.suggestedFilename()));
  }
  const [program = "", ...files] = (await visit.region(NAME).locator("code").innerText()).split(" ");
  return execFileSync(program, files, { cwd: test.info().outputDir, encoding: "utf8" });
}

const CASES = [
  {
    title: "the example",
    link: EXAMPLE,
    command: "decode tanner-155-64 --ebn0 1.5 --seed 9802",
    stem: "0",
    claim: "is optimal",
  },
  {
    title: "a search that a node limit ends",
    link: `${EXAMPLE}&preset=paper&node-limit=9`,
    command: "decode tanner-155-64 --ebn0 1.5 --seed 9802 --preset paper --node-limit 9",
    stem: "0",
    claim: "proves only a lower bound",
  },
  {
    title: "a minimum distance",
    link: "v=1&code=golay-24-12&tab=distance",
    command: "dmin golay-24-12",
    stem: "dmin",
    claim: "the minimum distance is 8",
  },
];

for (const { title, link, command, stem, claim } of CASES) {
  test(`the proof of ${title} is the command's, and VeriPB accepts it`, async ({ visit }) => {
    await visit.open(link);
    await askForProof(visit);
    await expect(visit.region(NAME)).toContainText(claim);
    expect(await saveAndCheck(visit, stem)).toContain("s VERIFIED");
    const native = test.info().outputPath("native");
    mldec(`${command} --proof`, native);
    for (const name of [`${stem}.opb`, `${stem}.pbp`]) {
      expect(readFileSync(test.info().outputPath(name)).equals(readFileSync(`${native}/${name}`)), name).toBe(true);
    }
  });
}

test("a proof grows beside the run on show, can be cancelled, and stops at its size", async ({ visit }) => {
  // Far beyond reach, with some 20 kB of proof a node. The listing would hold the run on show at its root.
  await visit.open("v=1&code=bch-255-131&awgn=-1&seed=1&shortcuts=off");
  await visit.button("Run").click();
  await askForProof(visit);
  await expect(visit.region(NAME)).toContainText(/Writing the proof: [1-9].* of at most 100 MB/);
  await visit.button("Cancel").click();
  await expect(visit.region(NAME)).toBeHidden();

  await askForProof(visit);
  const nodes = await visit.count("Nodes");
  await expect(visit.region(NAME)).toContainText("run mldec decode with --proof DIR", { timeout: 150_000 });
  await expect(visit.button(/^Save/)).toHaveCount(0);
  expect(await visit.count("Nodes")).toBeGreaterThan(nodes);
  await expect(visit.status).toHaveAttribute("aria-busy", "true");
});

test("minilp refuses, and the card goes when a setting changes", async ({ visit }) => {
  await visit.open(`${SMALL}&lp=minilp`);
  await askForProof(visit);
  await expect(visit.region(NAME)).toContainText("with minilp, which gives no multipliers");
  await visit.enter("Eb/N0 (dB)", "2");
  await expect(visit.region(NAME)).toBeHidden();
});

test("the article's proof is accepted, and its card is accessible", async ({ visit, page }) => {
  await page.goto(`${visit.site.url}#v=1&tab=learn&part=branching`);
  await visit.button("Write the proof").click();
  expect(await saveAndCheck(visit, "0")).toContain("s VERIFIED");
  expect((await new AxeBuilder({ page }).include(".proof").analyze()).violations).toEqual([]);
});
