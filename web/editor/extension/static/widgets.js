// A notebook that is opened again, or whose kernel was restarted, refers to widgets that are gone, and
// JupyterLab shows "model not found" for each. Lectern saves a picture beside every widget, and dropping
// the reference lets that show instead.

const viewType = "application/vnd.jupyter.widget-view+json";

/**
 * @typedef {{data: Record<string, any>, setData(options: {data: object}): void}} Output
 * @typedef {{length: number, get(index: number): Output}} Outputs
 * @typedef {{requestCommInfo(content: object): Promise<{content: {comms?: object}}>,
 *            info: Promise<{implementation: string}>}} Kernel
 */

/** @param {import("./jupyter.js").NotebookPanel} panel */
export function watchWidgets(panel) {
  const check = () => dropStaleViews(panel).catch(() => {}); // The kernel may go before it has answered.
  void panel.sessionContext.ready.then(check);
  panel.sessionContext.statusChanged.connect((_, status) => {
    if (status === "restarting" || status === "autorestarting") {
      setTimeout(check); // The connection is renewed first.
    }
  });
}

/** @param {import("./jupyter.js").NotebookPanel} panel */
async function dropStaleViews(panel) {
  const kernel = /** @type {Kernel | null | undefined} */ (panel.sessionContext.session?.kernel);
  // Listed before asking, so that a widget made meanwhile is not taken for a stale one.
  const views = panel.content.widgets
    .map((cell) => /** @type {{outputs?: Outputs}} */ (cell.model).outputs)
    .flatMap((outputs) => (outputs ? Array.from({ length: outputs.length }, (_, i) => outputs.get(i)) : []))
    .filter((output) => viewType in output.data);
  if (!kernel || views.length === 0 || (await kernel.info).implementation !== "lectern") {
    return;
  }
  const { comms } = (await kernel.requestCommInfo({ target_name: "jupyter.widget" })).content;
  for (const output of views) {
    const { [viewType]: view, ...picture } = output.data;
    if (comms && view && !(view.model_id in comms)) {
      output.setData({ data: picture });
    }
  }
}
