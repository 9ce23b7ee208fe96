// Joins the editing of Scheme to JupyterLab, Notebook 7 and JupyterLite.
import { makeEditing } from "./editor.js";
import { watchErrors } from "./errors.js";
import { watchWidgets } from "./widgets.js";

const reindentCommand = "lectern:reindent";

/**
 * Makes the plugin.
 * @param {(name: string) => Promise<any>} shared gives the host's copy of a module
 */
export async function makePlugin(shared) {
  const [state, view, language, codemirror, notebook, apputils] = await Promise.all([
    shared("@codemirror/state"),
    shared("@codemirror/view"),
    shared("@codemirror/language"),
    shared("@jupyterlab/codemirror"),
    shared("@jupyterlab/notebook"),
    shared("@jupyterlab/apputils"),
  ]);
  const editing = makeEditing(state, view, language);

  return {
    id: "lectern-editor:plugin",
    description: "Indents Scheme, and underlines Lectern's errors in their cells.",
    autoStart: true,
    requires: [codemirror.IEditorExtensionRegistry],
    optional: [notebook.INotebookTracker, apputils.ICommandPalette],

    /**
     * @param {import("./jupyter.js").Application} app
     * @param {import("./jupyter.js").EditorExtensions} extensions
     * @param {import("./jupyter.js").NotebookTracker | null} notebooks
     * @param {import("./jupyter.js").Palette | null} palette
     */
    activate(app, extensions, notebooks, palette) {
      extensions.addExtension({
        name: "lectern-editor",
        factory: () => codemirror.EditorExtensionRegistry.createImmutableExtension(editing.extension),
      });
      notebooks?.forEach((panel) => watchErrors(panel, editing.underline));
      notebooks?.widgetAdded.connect((_, panel) => watchErrors(panel, editing.underline));
      notebooks?.forEach(watchWidgets);
      notebooks?.widgetAdded.connect((_, panel) => watchWidgets(panel));

      /** The editor of the active cell, a console's prompt or a file, if it holds Scheme. */
      function schemeEditor() {
        const widget = app.shell.currentWidget;
        const holder = widget?.content?.activeCell ?? widget?.console?.promptCell ?? widget?.content;
        const editor = holder?.editor?.editor;
        return editor && editing.isScheme(editor) ? editor : undefined;
      }

      app.commands.addCommand(reindentCommand, {
        label: "Reindent Scheme",
        isEnabled: () => schemeEditor() !== undefined,
        isVisible: () => schemeEditor() !== undefined,
        execute() {
          const editor = schemeEditor();
          if (editor) {
            editing.reindent(editor);
          }
        },
      });
      // In edit mode the key is bound in Scheme editors alone, so other languages' formatters keep it.
      for (const selector of [
        ".cm-content[data-language='scheme']",
        ".jp-Notebook.jp-mod-commandMode .jp-CodeCell:focus",
      ]) {
        app.commands.addKeyBinding({ command: reindentCommand, keys: ["Alt Shift F"], selector });
      }
      app.contextMenu.addItem({ command: reindentCommand, selector: ".cm-content[data-language='scheme']", rank: 0 });
      palette?.addItem({ command: reindentCommand, category: "Scheme" });
    },
  };
}
