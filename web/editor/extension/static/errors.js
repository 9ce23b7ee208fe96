// Carries the places of an error from the kernel's reply to the cells of a notebook.

/**
 * @typedef {import("./editor.js").Range} Range
 * @typedef {import("./editor.js").EditorView} EditorView
 * @typedef {{code: string, start: number, end: number}} Mark the text of a cell, and code points in it
 */

/**
 * Underlines the errors of a notebook's kernel, each until the next cell is run.
 * @param {import("./jupyter.js").NotebookPanel} panel
 * @param {(editor: EditorView, ranges: Range[]) => void} underline
 */
export function watchErrors(panel, underline) {
  /** @param {Mark[]} marks */
  function show(marks) {
    for (const cell of panel.content.widgets) {
      const editor = cell.editor?.editor; // A cell that has never been in sight has none.
      if (editor && cell.model.type === "code") {
        const own = marks.filter((mark) => mark.code === editor.state.doc.toString());
        underline(editor, own.flatMap(rangesOf));
      }
    }
  }

  /** @type {import("./jupyter.js").Slot<{msg: import("./jupyter.js").Message}>} */
  const onMessage = (_, { msg }) => {
    if (msg.header.msg_type === "execute_request" && !msg.content.silent) {
      show([]);
    } else if (msg.header.msg_type === "execute_reply" && msg.metadata.lectern_marks) {
      show(msg.metadata.lectern_marks);
    }
  };

  panel.sessionContext.session?.kernel?.anyMessage.connect(onMessage, panel);
  panel.sessionContext.kernelChanged.connect((_, { oldValue, newValue }) => {
    oldValue?.anyMessage.disconnect(onMessage, panel);
    newValue?.anyMessage.connect(onMessage, panel);
  }, panel);
}

/**
 * Returns what a mark covers on each of its lines, without the indentation, in UTF-16 units.
 * @param {Mark} mark
 * @returns {Range[]}
 */
function rangesOf({ code, start, end }) {
  const characters = [...code];
  const offset = characters.slice(0, start).join("").length;
  const lines = characters.slice(start, end).join("").matchAll(/\S.*/g);
  return [...lines].map((line) => ({ from: offset + line.index, to: offset + line.index + line[0].length }));
}
