// What every browser test starts from: the built page on a plain server, and a user's verbs.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type Site, serve } from "./server.ts";

export { expect };

export const EXAMPLE = "v=1&code=tanner-155-64&seed=9802";
/** Weak bounds, so that short codes need a tree. */
export const WEAK = "preset=paper&rounds=0&best-bound-rounds=0&reencoding-order=0&iterations=0";
/** About fifty nodes. */
export const SMALL = `v=1&code=golay-24-12&awgn=1&seed=26&selection=depth-first&${WEAK}`;
/** Hundreds of thousands of quick nodes. */
export const ENDLESS = `v=1&code=bch-63-30&awgn=-4&seed=1&${WEAK}`;

export class Visit {
  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {}

  get status(): Locator {
    return this.page.getByRole("status").first();
  }

  get alert(): Locator {
    return this.page.getByRole("alert").first();
  }

  get canvas(): Locator {
    return this.page.locator("canvas");
  }

  /** By default the example, at rest. With no link at all it would be playing. */
  async open(fragment = EXAMPLE): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`${this.site.url}#${fragment}`);
    await expect(this.status).toHaveAttribute("aria-busy", "false");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  region(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  counter(name: string): Locator {
    return this.page.locator(`:is(dt:text-is("${name}"), dt:has(:text-is("${name}"))) + dd`);
  }

  async count(name: string): Promise<number> {
    return Number((await this.counter(name).innerText()).replaceAll(",", ""));
  }

  /** Presses a button, and waits for playback to come to rest. */
  async press(name: string | RegExp): Promise<void> {
    await this.button(name).first().click();
    await expect(this.status).toHaveAttribute("aria-busy", "false", { timeout: 150_000 });
  }

  /** Presses a button in a menu. */
  async choose(menu: string, item: string): Promise<void> {
    await this.page.getByText(menu, { exact: true }).click();
    await this.press(item);
  }

  async enter(label: string, text: string): Promise<void> {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  async runAtFullSpeed(): Promise<void> {
    await this.field("Speed").press("End");
    await this.press("Run");
  }

  picture(): Promise<string> {
    return this.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  async expectRedraw(action: () => Promise<unknown>): Promise<void> {
    const before = await this.picture();
    await action();
    await expect.poll(async () => (await this.picture()) !== before).toBe(true);
  }

  async download(item: string): Promise<Buffer> {
    const download = this.page.waitForEvent("download");
    if (!(await this.button(item).isVisible())) await this.page.getByText("Export", { exact: true }).click();
    await this.button(item).click();
    return readFile(await (await download).path());
  }

  /** Drops a file on the page, as from the desktop. */
  async drop(name: string, contents: string | Buffer): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(contents)] },
    );
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  async paste(text: string): Promise<void> {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.getByRole("heading", { name: "mldec", exact: true }).click();
    await this.page.keyboard.press("ControlOrMeta+V");
  }

  async upload(name: string, contents: string | Buffer): Promise<void> {
    await this.page
      .locator("input[type=file]")
      .first()
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
  }
}

/** The JSON lines of the native command. A path, which may hold spaces, comes after the words. */
export function mldec<Report>(words: string, ...paths: string[]): Report[] {
  const command = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/mldec`;
  const output = execFileSync(command, [...words.split(" "), ...paths, "--json"], { encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export const test = base.extend<{ visit: Visit }>({
  visit: async ({ page }, use) => {
    const site = await serve();
    const faults: string[] = [];
    const isOurs = (url: string): boolean => url.startsWith(site.url) || site.pages.has(url.split("/").pop() ?? "");
    page.context().on("request", (request) => {
      if (!/^(blob|data):/.test(request.url()) && !isOurs(request.url())) faults.push(request.url());
    });
    page.on("pageerror", (error) => {
      // A worker's errors are the page's to report; its own would be a crash.
      if (error.stack?.includes("/app-")) faults.push(error.stack);
    });
    await use(new Visit(page, site));
    site.close();
    expect(faults, "crashes, and requests outside the page's own folder").toEqual([]);
  },
});
