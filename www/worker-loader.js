// Starts the page's wasm as a worker.

// No event tells a page that its worker has died, but a lock that the worker held comes free.
const lock = `mldec-worker-${Math.random()}`;
navigator.locks
  ?.request(lock, () => {
    postMessage(`holding ${lock}`);
    return new Promise(() => {});
  })
  .catch(() => {});

/** @param {MessageEvent<[string, WebAssembly.Module]>} message */
async function start({ data: [bindings, compiled] }) {
  try {
    await (await import(bindings)).default({ module_or_path: compiled });
  } catch (cause) {
    postMessage(`failed it could not be loaded, and the page may need a reload: ${cause}`);
  }
}

addEventListener("message", start, { once: true });
