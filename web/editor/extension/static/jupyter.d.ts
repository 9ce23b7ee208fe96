// The parts of JupyterLab's API that the extension uses. The browser tests check them against the real thing.
import type { EditorView } from "@codemirror/view";
import type { Mark } from "./errors.js";

export type Slot<T> = (sender: unknown, args: T) => void;

interface Signal<T> {
  connect(slot: Slot<T>, owner?: object): void;
  disconnect(slot: Slot<T>, owner?: object): void;
}

export interface Message {
  header: { msg_type: string };
  content: { silent?: boolean };
  metadata: { lectern_marks?: Mark[] };
}

interface Kernel {
  anyMessage: Signal<{ msg: Message }>;
}

interface HasEditor {
  editor?: { editor?: EditorView } | null;
}

export interface NotebookPanel {
  content: { widgets: (HasEditor & { model: { type: string } })[] };
  sessionContext: {
    session: { kernel: Kernel | null } | null;
    ready: Promise<void>;
    statusChanged: Signal<string>;
    kernelChanged: Signal<{ oldValue: Kernel | null; newValue: Kernel | null }>;
  };
}

export interface NotebookTracker {
  forEach(visit: (panel: NotebookPanel) => void): void;
  widgetAdded: Signal<NotebookPanel>;
}

export interface Application {
  shell: {
    currentWidget: { content?: HasEditor & { activeCell?: HasEditor }; console?: { promptCell?: HasEditor } } | null;
  };
  commands: {
    addCommand(id: string, options: object): void;
    addKeyBinding(options: { command: string; keys: string[]; selector: string }): void;
  };
  contextMenu: { addItem(options: { command: string; selector: string; rank: number }): void };
}

export interface EditorExtensions {
  addExtension(options: { name: string; factory(): unknown }): void;
}

export interface Palette {
  addItem(options: { command: string; category: string }): void;
}
