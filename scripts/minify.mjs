// Run by Trunk after each build: takes the comments and the long names out of the scripts and the styles.
// Trunk's own minifier cannot parse the script that wasm-bindgen writes.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @param {RegExp} pattern */
function pathOf(pattern) {
  const name = readdirSync(folder).find((name) => pattern.test(name));
  if (!name) throw new Error(`the build has no file like ${pattern}`);
  return join(folder, name);
}

/** @param {RegExp} pattern @param {(text: string) => string} change */
const rewrite = (pattern, change) => writeFileSync(pathOf(pattern), change(readFileSync(pathOf(pattern), "utf8")));

/** @param {string} text @param {import("esbuild").TransformOptions} options */
const minified = (text, options) => transformSync(text, { charset: "utf8", ...options }).code.trim();

/**
 * Gives the wasm's imports and exports names of a letter or two, and the bindings the same. The old ones
 * end in hashes, which do not compress. wasm-opt calls the module of all imports "a".
 */
function shortenWasmNames() {
  const wasm = pathOf(/\.wasm$/);
  const options = ["--minify-imports-and-exports-and-modules", "--output", wasm];
  /** @type {{ imports: [string, string, string][], exports: [string, string][] }} */
  const { imports, exports } = JSON.parse(execFileSync("wasm-opt", [wasm, ...options], { encoding: "utf8" }));
  const mangleCache = Object.fromEntries([...imports.map(([, ...names]) => names), ...exports]);
  const mangleProps = new RegExp(`^(${Object.keys(mangleCache).join("|")})$`);
  const [module, ...others] = new Set(imports.map(([module]) => module));
  if (others.length > 0) throw new Error(`the wasm imports from ${others} as well as from ${module}`);
  rewrite(/^app-.*\.js$/, (bindings) =>
    minified(bindings.replace(`"${module}":`, "a:"), { minify: true, format: "esm", mangleProps, mangleCache }),
  );
}

shortenWasmNames();
rewrite(/^worker-loader\.js$/, (loader) => minified(loader, { minify: true }));
rewrite(/^index\.html$/, (page) =>
  page
    .replace(/<!--.*?-->/gs, "")
    .replace(/(?<=<script>).*?(?=<\/script>)/gs, (script) => minified(script, { minify: true }))
    // The rules stay as they are written, so the page needs no newer browser.
    .replace(/(?<=<style>).*?(?=<\/style>)/gs, (style) => minified(style, { loader: "css", minifyWhitespace: true })),
);
