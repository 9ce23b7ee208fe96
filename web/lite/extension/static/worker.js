// The web worker in which the kernel runs. cmd/lectern-wasm describes what it expects to find here.
/** @import { Drive, FromWorker, ToWorker } from "./types" */
import { FileSystem } from "./filesystem.js";

/** @param {FromWorker} event */
const post = (event) => self.postMessage(event);

/** @param {unknown} reason */
const end = (reason) => post({ kind: "ended", reason: String(reason) });

/**
 * The calls of the page's drive that have not been answered, by id.
 * @type {Map<number, {resolve(result: unknown): void, reject(error: Error): void}>}
 */
const calls = new Map();
let lastCall = 0;

const drive = /** @type {Drive} */ (
  new Proxy(
    {},
    {
      get:
        (_, /** @type {keyof Drive} */ method) =>
        (/** @type {unknown[]} */ ...args) =>
          new Promise((resolve, reject) => {
            calls.set(++lastCall, { resolve, reject });
            post({ kind: "drive", id: lastCall, method, args });
          }),
    },
  )
);

/** @type {string[]} */
const early = [];
/** @type {(text: string) => void} */
let receive = (text) => void early.push(text);

self.onmessage = (/** @type {MessageEvent<ToWorker>} */ { data: event }) => {
  switch (event.kind) {
    case "start":
      run(event.build, event.options).then(() => end("the program ended"), end);
      break;
    case "message":
      receive(event.text);
      break;
    case "drive":
      if (event.code) {
        calls.get(event.id)?.reject(Object.assign(new Error(event.code), { code: event.code }));
      } else {
        calls.get(event.id)?.resolve(event.result);
      }
      calls.delete(event.id);
  }
};

// Go is also resumed from promises, and then its failure does not reach the page's onerror.
self.onunhandledrejection = (event) => end(event.reason);

/**
 * Runs the kernel until it ends.
 * @param {string} build
 * @param {object} options
 */
async function run(build, options) {
  const files = new FileSystem(drive);
  const lecternHost = {
    options: JSON.stringify(options),
    /** @param {string} text */
    send(text) {
      files.saveSoon();
      post({ kind: "message", text });
    },
    /** @param {typeof receive} listener */
    listen(listener) {
      // Not at once: Go is still inside this call.
      queueMicrotask(() => {
        post({ kind: "started" });
        receive = listener;
        early.splice(0).forEach((text) => listener(text));
      });
    },
  };
  Object.assign(self, { lecternHost, fs: files.forGo() });
  const [module] = await Promise.all([fetchKernel(build), import(`./wasm_exec.js?${build}`)]);
  const go = new /** @type {any} */ (self).Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
}

/** @param {string} build */
async function fetchKernel(build) {
  const response = await fetch(`lectern.wasm.gz?${build}`);
  if (!response.ok) {
    throw new Error(`lectern.wasm.gz: HTTP ${response.status}`);
  }
  let bytes = await response.arrayBuffer();
  // Some hosts label a .gz file as compressed in transit, and then the browser has unpacked it.
  const gzipMark = 0x1f;
  if (new Uint8Array(bytes)[0] === gzipMark) {
    bytes = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }
  return WebAssembly.compile(bytes);
}
