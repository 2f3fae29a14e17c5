import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./tests/browser/support/browsers.ts";

export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  // Generous, since nothing here measures speed.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: chromiumPath() },
  },
});
