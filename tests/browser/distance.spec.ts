// The "Minimum distance" tab.
import { expect, test } from "./support/visit.ts";

test("the Tanner code's distance is proved, with a witness on H", async ({ visit, page }) => {
  await visit.open();
  await page.getByRole("tab", { name: "Minimum distance" }).click();
  await visit.press("Run");
  await expect(visit.status).toContainText("The minimum distance is 20. This was proved");
  await expect(visit.region("Witness")).toContainText(/Weight 20: columns (\d+, ){19}\d+ of H/);
  await expect(visit.region("Explanation")).toContainText("Verified against H");
});

test("the lightest codewords are counted and saved", async ({ visit }) => {
  await visit.open("v=1&code=bch-63-45&tab=distance");
  await visit.field("Count the lightest codewords").check();
  await visit.press("Run");
  await expect(visit.status).toContainText("is 7, with 3,411 codewords");
  expect(
    new Set(
      String(await visit.download("Save the codewords"))
        .trim()
        .split("\n"),
    ).size,
  ).toBe(3411);
});

test("a long search uses every core, estimates its time, and keeps its interval when stopped", async ({
  visit,
  page,
}) => {
  await visit.open("v=1&code=bch-255-131&tab=distance");
  await visit.button("Run").click();
  await expect(visit.status).toContainText(/at least \d+, at most \d+\. About .* left/);
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect.poll(() => page.workers().length).toBeGreaterThan(cores);
  await visit.press("Stop");
  await expect(visit.status).toContainText(/^Stopped. The minimum distance is at least \d+, at most \d+/);
  await expect(visit.region("Witness")).toContainText("Weight");
});

test("the paper's method has the decoder's tree, stepping and inspector", async ({ visit }) => {
  await visit.open("v=1&code=golay-24-12&tab=distance");
  await visit.field("Method").selectOption("paper");
  await visit.press("Step");
  await expect(visit.region("Node")).toContainText("the zero word, which does not count");
  await visit.expectRedraw(() => visit.runAtFullSpeed());
  await expect(visit.status).toContainText("The minimum distance is 8. This was proved");
});
