// Starts the wasm worker. The query names the build, so that no cache can serve an older one.

/** @param {unknown} cause */
function fail(cause) {
  postMessage(`failed it could not be loaded: ${cause}`);
}

// No event tells a page that its worker has died, but a lock that the worker held comes free.
const lock = `mldec-worker-${Math.random()}`;
navigator.locks
  ?.request(lock, () => {
    postMessage(`holding ${lock}`);
    return new Promise(() => {});
  })
  .catch(() => {});

try {
  importScripts(`worker.js${location.search}`);
  // @ts-expect-error: the script above defines it.
  wasm_bindgen({ module_or_path: `worker_bg.wasm${location.search}` }).catch(fail);
} catch (cause) {
  fail(cause);
}
