// The installed browsers; the test tools download none of their own.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(variable: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] || candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} is not on PATH; set ${variable} to its executable`);
  return found;
}

export const chromiumPath = (): string => find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
export const firefoxPath = (): string => find("FIREFOX", ["firefox", "firefox-esr"]);
