// Run by Trunk after each build: writes the site's files, with their hashes, into the service worker.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";
const [PAGE, SERVICE_WORKER, WORKER_LOADER] = ["index.html", "service-worker.js", "worker-loader.js"];

/** @param {string} name */
const contentsOf = (name) => readFileSync(join(folder, name));

/** @param {string | Buffer} contents */
const hashOf = (contents) => `sha256-${createHash("sha256").update(contents).digest("base64")}`;

const names = readdirSync(folder).filter((name) => name !== PAGE && name !== SERVICE_WORKER);
const bindings = names.find((name) => /^app-.*\.js$/.test(name));

/** The address under which the page asks for a file. It must change whenever the file does. @param {string} name */
function addressOf(name) {
  if (name === WORKER_LOADER) return `${name}?${bindings}`;
  if (/-[0-9a-f]{8,}(_bg)?\.\w+$/.test(name)) return name;
  throw new Error(`${name} has no hash in its name, so a browser could pair an old copy of it with a new page`);
}

const files = JSON.stringify(Object.fromEntries(names.map((name) => [addressOf(name), hashOf(contentsOf(name))])));
const script = String(contentsOf(SERVICE_WORKER))
  .replace("const FILES = {};", `const FILES = ${files};`)
  .replace('const BUILD = "";', `const BUILD = "${hashOf(files + contentsOf(PAGE))}";`);
// Not by minify.mjs, which would rename the constants before they are filled in.
writeFileSync(join(folder, SERVICE_WORKER), transformSync(script, { minify: true }).code);
