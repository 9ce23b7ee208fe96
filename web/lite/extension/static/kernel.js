// The page's side of a kernel. The protocol is spoken in Go, inside the worker: this only carries its
// messages, and answers for a worker that has died.
/** @import { Drive, FromWorker, Header, KernelOptions, Message, SiteSettings, ToWorker } from "./types" */

/** Implements JupyterLite's IKernel. */
export class WorkerKernel {
  isDisposed = false;
  /** Messages can be taken at once, since the worker queues them while it starts. */
  ready = Promise.resolve();

  /** @type {Worker | undefined} */
  #worker;
  #hasStarted = false;
  /**
   * The requests that the worker has not finished, by id.
   * @type {Map<string, Message>}
   */
  #pending = new Map();
  /** The session of the client that spoke last. */
  #client = "";
  #sent = 0;
  #send;
  #site;
  #drive;
  #alert;

  /**
   * @param {KernelOptions} options
   * @param {SiteSettings} site
   * @param {Drive} drive
   * @param {(text: string) => void} alert tells the user of a death that no cell can show
   * @param {new (sender: object) => {emit(args: void): void}} Signal
   */
  constructor({ id, name, location, sendMessage }, site, drive, alert, Signal) {
    this.id = id;
    this.name = name;
    this.location = location;
    this.disposed = new Signal(this);
    this.#send = sendMessage;
    this.#site = site;
    this.#drive = drive;
    this.#alert = alert;
    this.#start();
  }

  /** @param {Message} message */
  async handleMessage(message) {
    this.#client = message.header.session;
    if (message.channel !== "stdin") {
      this.#pending.set(message.header.msg_id, message);
    }
    this.#toKernel(message);
  }

  interrupt() {
    if (this.#worker) {
      this.#toKernel(this.#compose("control", "interrupt_request", {}, {}));
    }
  }

  dispose() {
    if (!this.isDisposed) {
      this.isDisposed = true;
      this.#worker?.terminate();
      this.disposed.emit();
    }
  }

  #start() {
    const worker = new Worker(new URL(`worker.js?${this.#site.build}`, import.meta.url), { type: "module" });
    worker.onmessage = (event) => void this.#receive(worker, event.data);
    worker.onerror = (event) => this.#replace(worker, event.message || "its script could not be loaded");
    this.#worker = worker;
    this.#hasStarted = false;
    post(worker, {
      kind: "start",
      build: this.#site.build,
      options: { ...this.#site.options, Dir: `/${this.location}` },
    });
    return worker;
  }

  /** @param {Message} message */
  #toKernel(message) {
    post(this.#worker ?? this.#start(), { kind: "message", text: JSON.stringify(message) });
  }

  /**
   * @param {Worker} worker
   * @param {FromWorker} event
   */
  async #receive(worker, event) {
    if (worker !== this.#worker) {
      return;
    }
    switch (event.kind) {
      case "started":
        this.#hasStarted = true;
        break;
      case "message":
        this.#toClients(JSON.parse(event.text));
        break;
      case "ended":
        this.#replace(worker, event.reason);
        break;
      case "drive":
        try {
          const result = await Reflect.apply(this.#drive[event.method], this.#drive, event.args);
          post(worker, { kind: "drive", id: event.id, result });
        } catch (error) {
          const { name, code } = /** @type {{name: string, code: unknown}} */ (error);
          const otherwise = name === "QuotaExceededError" ? "ENOSPC" : "EIO";
          post(worker, { kind: "drive", id: event.id, code: typeof code === "string" ? code : otherwise });
        }
    }
  }

  /** @param {Message} message */
  #toClients(message) {
    const { channel, header, parent_header: parent } = message;
    if (parent.session === this.id) {
      return; // It answers our own interrupt_request.
    }
    if (header.msg_type === "status" && message.content.execution_state === "idle") {
      this.#pending.delete(parent.msg_id ?? "");
    }
    // JupyterLite finds the client by header.session, where the protocol has the kernel's own session,
    // and JupyterLab takes a change of that for a restart. So one is read here, and the other is sent.
    const session = channel === "iopub" ? this.#client : parent.session;
    if (session) {
      this.#send({ ...message, header: Object.assign({ toJSON: () => header }, header, { session }) });
    }
  }

  /**
   * Fails whatever a dead worker left unfinished, and starts another. One that never started is tried
   * again at the next request, so that a missing file is not fetched without end.
   * @param {Worker} worker
   * @param {string} reason
   */
  #replace(worker, reason) {
    if (worker !== this.#worker || this.isDisposed) {
      return;
    }
    worker.terminate();
    this.#worker = undefined;
    const text = this.#hasStarted
      ? `Scheme stopped unexpectedly (${reason}). It has been started again, with no definitions: run your cells again.`
      : `Scheme could not start (${reason}). Check your connection, and run the cell again.`;
    const failure = { ename: "KernelDied", evalue: text, traceback: [text] };
    let isTold = false;
    for (const { channel, header } of [...this.#pending.values()]) {
      const isCell = header.msg_type === "execute_request";
      if (isCell && !isTold) {
        this.#toClients(this.#compose("iopub", "error", header, failure));
      }
      if (header.msg_type.endsWith("_request")) {
        const reply = isCell && isTold ? { status: "aborted" } : { status: "error", ...failure };
        this.#toClients(this.#compose(channel, header.msg_type.replace(/request$/, "reply"), header, reply));
      }
      this.#toClients(this.#compose("iopub", "status", header, { execution_state: "idle" }));
      isTold ||= isCell;
    }
    if (this.#hasStarted) {
      if (!isTold) {
        this.#alert(text);
      }
      this.#start();
    }
  }

  /**
   * @param {string} channel
   * @param {string} type
   * @param {Partial<Header>} parent
   * @param {Message["content"]} content
   * @returns {Message}
   */
  #compose(channel, type, parent, content) {
    const date = new Date().toISOString();
    const header = {
      msg_id: `${this.id}_${++this.#sent}`,
      msg_type: type,
      session: this.id,
      username: "",
      version: "5.5",
      date,
    };
    return { channel, header, parent_header: parent, metadata: {}, content };
  }
}

/**
 * @param {Worker} worker
 * @param {ToWorker} event
 */
function post(worker, event) {
  worker.postMessage(event);
}
