// What the extension uses of JupyterLite, and what passes between the page and the worker.

export interface Signal<T> {
  connect(slot: (sender: unknown, args: T) => void): void;
}

export interface Header {
  msg_id: string;
  msg_type: string;
  session: string;
}

export interface Message {
  channel: string;
  header: Header;
  parent_header: Partial<Header>;
  metadata: object;
  content: Record<string, unknown>;
}

/** A file or folder. `lectern_digest` is that of the published file, which a student's copy inherits. */
export interface Entry {
  name: string;
  path: string;
  type: string;
  size?: number;
  format?: string;
  content?: any;
  last_modified?: string;
  lectern_digest?: string;
}

export interface Contents {
  get(path: string, options: { content: boolean }): Promise<Entry>;
  save(path: string, entry: Partial<Entry>): Promise<Entry>;
  delete(path: string): Promise<void>;
  rename(from: string, to: string): Promise<Entry>;
  fileChanged: Signal<{ type: string; newValue: Entry | null }>;
}

export interface DocumentContext {
  path: string;
  ready: Promise<void>;
  isDisposed: boolean;
  model: { dirty: boolean; readOnly: boolean; contentChanged: Signal<void>; toString(): string };
  save(): Promise<void>;
}

export interface Documents {
  contextForWidget(widget: unknown): DocumentContext | undefined;
  openOrReveal(path: string): unknown;
}

export interface App {
  restored: Promise<void>;
  shell: {
    currentWidget: unknown;
    currentChanged: Signal<unknown>;
    widgets(area: string): Iterable<unknown>;
    add(widget: unknown, area: string): void;
  };
  serviceManager: {
    contents: Contents;
    sessions: { startNew(options: { name: string; path: string }, ...rest: unknown[]): unknown };
  };
}

export interface Notifications {
  info(text: string, options: object): string;
}

export interface KernelOptions {
  id: string;
  name: string;
  /** The notebook's folder. */
  location: string;
  sendMessage(message: Message): void;
}

/** What `lectern site` puts under "lectern" in jupyter-lite.json. */
export interface SiteSettings {
  /** Changes with the compiled kernel, so that no cache holds an older one. */
  build: string;
  /** The fields of Go's interp.Options. */
  options: object;
  /** The file to open on a first visit. */
  start: string;
}

export interface FileInfo {
  isFolder: boolean;
  size: number;
  modified: number;
}

/** The student's files, by paths with no slash in front. An error's `code` is as in Node. */
export interface Drive {
  stat(path: string): Promise<FileInfo>;
  list(path: string): Promise<string[]>;
  read(path: string): Promise<Uint8Array>;
  write(path: string, bytes: Uint8Array): Promise<void>;
  makeFolder(path: string): Promise<void>;
  remove(path: string): Promise<void>;
  rename(from: string, to: string): Promise<void>;
}

export type ToWorker =
  | { kind: "start"; build: string; options: object }
  | { kind: "message"; text: string }
  | { kind: "drive"; id: number; result?: unknown; code?: string };

export type FromWorker =
  | { kind: "started" }
  | { kind: "message"; text: string }
  | { kind: "drive"; id: number; method: keyof Drive; args: unknown[] }
  | { kind: "ended"; reason: string };
