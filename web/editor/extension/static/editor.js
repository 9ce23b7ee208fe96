// What the extension adds to each CodeMirror editor.
import { indentAfter, reindentation } from "./indent.js";
import { tokens } from "./tokens.js";

/**
 * @typedef {import("@codemirror/view").EditorView} EditorView
 * @typedef {import("@codemirror/state").EditorState} EditorState
 * @typedef {{from: number, to: number}} Range
 */

/**
 * Makes the extension from the host's copies of CodeMirror's modules.
 * @param {typeof import("@codemirror/state")} state
 * @param {typeof import("@codemirror/view")} view
 * @param {typeof import("@codemirror/language")} language
 */
export function makeEditing(
  { Prec, StateEffect, StateField },
  { Decoration, EditorView },
  { indentService, language },
) {
  /** @param {EditorState} state */
  const isScheme = (state) => state.facet(language)?.name === "scheme";

  const indentation = indentService.of((context, position) => {
    if (!isScheme(context.state)) {
      return undefined;
    }
    const column = indentAfter(context.state.sliceDoc(0, context.lineAt(position, 1).from));
    // Spaces at the start of a new line would become part of a string.
    return column ?? (context.simulatedBreak === null ? null : 0);
  });

  // When brackets close themselves, the one in #\( must not.
  const characters = EditorView.inputHandler.of((editor, from, to, text) => {
    if (!isScheme(editor.state) || editor.state.sliceDoc(Math.max(0, from - 2), from) !== "#\\") {
      return false;
    }
    if ([...tokens(editor.state.sliceDoc(0, from))].at(-1)?.kind !== "atom") {
      return false;
    }
    const selection = { anchor: from + text.length };
    editor.dispatch({ changes: { from, to, insert: text }, selection, userEvent: "input.type" });
    return true;
  });

  /** @type {import("@codemirror/state").StateEffectType<Range[]>} */
  const setUnderlines = StateEffect.define();
  const underline = Decoration.mark({ class: "lectern-error" });
  const underlines = StateField.define({
    create: () => Decoration.none,
    update(present, transaction) {
      for (const effect of transaction.effects) {
        if (effect.is(setUnderlines)) {
          const marks = effect.value.map(({ from, to }) => underline.range(from, to));
          return Decoration.set(marks, true);
        }
      }
      return transaction.docChanged ? Decoration.none : present;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  const theme = EditorView.baseTheme({
    ".lectern-error": {
      textDecoration: "underline wavy var(--jp-error-color1)",
      textDecorationSkipInk: "none",
      textUnderlineOffset: "0.2em",
      backgroundColor: "color-mix(in srgb, var(--jp-error-color1) 14%, transparent)",
    },
  });

  return {
    extension: [indentation, Prec.highest(characters), underlines, theme],

    /** @param {EditorView} editor */
    isScheme: (editor) => isScheme(editor.state),

    /**
     * Indents every line, as one step for Undo.
     * @param {EditorView} editor
     */
    reindent(editor) {
      if (isScheme(editor.state) && !editor.state.readOnly) {
        const changes = editor.state.changes(reindentation(editor.state.doc.toString()));
        editor.dispatch({ changes, selection: editor.state.selection.map(changes, 1), userEvent: "indent" });
      }
    },

    /**
     * Replaces an editor's underlines. They last until its text changes.
     * @param {EditorView} editor
     * @param {Range[]} ranges
     */
    underline(editor, ranges) {
      if (ranges.length > 0 || editor.state.field(underlines, false)?.size) {
        editor.dispatch({ effects: setUnderlines.of(ranges) });
      }
    },
  };
}
