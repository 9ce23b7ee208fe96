// The strip above the menus, which says where work is kept and downloads it.
/** @import { App, DocumentContext, Documents } from "./types" */

/**
 * @param {App} app
 * @param {Documents} documents
 * @param {new (options: {node: HTMLElement}) => object} Widget
 */
export function addNotice(app, documents, Widget) {
  const style = Object.assign(document.createElement("link"), {
    rel: "stylesheet",
    href: new URL("notice.css", import.meta.url).href,
  });
  document.head.append(style);

  const text = document.createElement("span");
  text.textContent = "Your work is saved in this browser only. Download it to hand it in, or to keep it safe.";
  const button = document.createElement("button");
  const current = () => (app.shell.currentWidget ? documents.contextForWidget(app.shell.currentWidget) : undefined);
  const update = () => {
    button.disabled = !current();
    button.textContent = current()?.path.endsWith(".ipynb") === false ? "Download this file" : "Download this notebook";
  };
  update();
  app.shell.currentChanged.connect(update);
  button.onclick = () => {
    const context = current();
    if (context) {
      void download(context, app);
    }
  };

  const node = Object.assign(document.createElement("div"), { id: "lectern-notice" });
  node.append(text, button);
  const notice = new Widget({ node });
  // The shell measures the strip once, when it is added.
  style.onload = style.onerror = () => app.shell.add(notice, "header");
}

/**
 * Downloads what is on the screen, which needs no room in the browser's storage.
 * @param {DocumentContext} context
 * @param {App} app
 */
async function download(context, app) {
  await context.ready;
  const { format } = await app.serviceManager.contents
    .get(context.path, { content: true })
    .catch(() => ({ format: "" }));
  const text = context.model.toString();
  const bytes = format === "base64" ? Uint8Array.from(atob(text), (character) => character.charCodeAt(0)) : text;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = context.path.slice(context.path.lastIndexOf("/") + 1);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
