// Playwright drives only its own patched Firefox, so the installed one is driven by Puppeteer.
import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";
import { firefoxPath } from "./support/browsers.ts";
import { serve } from "./support/server.ts";

test("the example is proved optimal in Firefox", async () => {
  const site = await serve();
  const browser = await launch({ browser: "firefox", executablePath: firefoxPath() });
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}#v=1&code=tanner-155-64&speed=inf`);
    await (await page.waitForSelector("button.primary"))?.click();
    const status = (): Promise<string | null> => page.$eval("[role=status]", (line) => line.textContent);
    await expect.poll(status).toContain("proved optimal");
  } finally {
    await browser.close();
    site.close();
  }
});
