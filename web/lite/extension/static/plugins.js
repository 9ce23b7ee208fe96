// Joins the kernel and the care of students' work to JupyterLite.
/** @import { App, Documents, KernelOptions, Signal, SiteSettings } from "./types" */
import { driveOf } from "./drive.js";
import { WorkerKernel } from "./kernel.js";
import { addNotice } from "./notice.js";
import { askForLastingStorage, keepFolders, offerNewerVersion, saveAsItChanges } from "./work.js";

/**
 * @param {(name: string) => Promise<any>} shared gives one of JupyterLite's modules
 */
export async function makePlugins(shared) {
  const [lite, core, utilities, documents, signaling, widgets] = await Promise.all(
    [
      "@jupyterlite/services",
      "@jupyterlab/coreutils",
      "@jupyterlab/apputils",
      "@jupyterlab/docmanager",
      "@lumino/signaling",
      "@lumino/widgets",
    ].map(shared),
  );
  /** @type {SiteSettings} */
  const site = JSON.parse(core.PageConfig.getOption("lectern"));
  const linkNamesAFile = new URLSearchParams(location.search).has("path");

  const kernel = {
    id: "lectern-lite:kernel",
    description: "Runs Lectern's Scheme in a web worker.",
    autoStart: true,
    requires: [lite.IKernelSpecs, lite.IKernelClient],
    /**
     * @param {App} app
     * @param {{register(kernel: object): void}} specs
     * @param {{interrupt(id: string): Promise<void>, getModel(id: string): Promise<unknown>}} client
     */
    activate(app, specs, client) {
      const drive = driveOf(app.serviceManager.contents);
      /** @param {string} text */
      const alert = (text) => utilities.Notification.error(text, { autoClose: false });
      specs.register({
        spec: {
          name: "lectern",
          display_name: "Scheme (Lectern)",
          language: "scheme",
          argv: [],
          resources: { "logo-svg": new URL("logo-svg.svg", import.meta.url).href },
        },
        /** @param {KernelOptions} options */
        create: async (options) => new WorkerKernel(options, site, drive, alert, signaling.Signal),
      });
      passOnInterrupts(client);
      separateNamesakes(app);
    },
  };

  const work = {
    id: "lectern-lite:work",
    description: "Saves work in the browser as it changes, and says so.",
    autoStart: true,
    requires: [documents.IDocumentManager, documents.IDocumentWidgetOpener],
    /**
     * @param {App} app
     * @param {Documents} manager
     * @param {{opened: Signal<unknown>}} opener
     */
    activate(app, manager, opener) {
      const { contents } = app.serviceManager;
      const seen = new WeakSet();
      opener.opened.connect(async (_, widget) => {
        const context = manager.contextForWidget(widget);
        if (context && !seen.has(context)) {
          seen.add(context);
          await context.ready;
          saveAsItChanges(context);
          await offerNewerVersion(
            context.path,
            core.PageConfig.getBaseUrl(),
            contents,
            manager,
            utilities.Notification,
          );
        }
      });
      keepFolders(contents);
      askForLastingStorage(contents);
      addNotice(app, manager, widgets.Widget);
      void app.restored.then(() => {
        const hasDocument = [...app.shell.widgets("main")].some((widget) => manager.contextForWidget(widget));
        if (site.start && !linkNamesAFile && !hasDocument) {
          manager.openOrReveal(site.start);
        }
      });
    },
  };
  return [kernel, work];
}

/**
 * JupyterLite's Stop only drops the cells that it has queued, and never tells the kernel.
 * @param {{interrupt(id: string): Promise<void>, getModel(id: string): Promise<unknown>}} client
 */
function passOnInterrupts(client) {
  const interrupt = client.interrupt.bind(client);
  client.interrupt = async (id) => {
    const kernel = await client.getModel(id);
    return kernel instanceof WorkerKernel ? kernel.interrupt() : interrupt(id);
  };
}

/**
 * JupyterLite finds a running session by its name alone, so ps1/problem.ipynb and ps2/problem.ipynb
 * would share a kernel. JupyterLab sets the name again once the session has started.
 * @param {App} app
 */
function separateNamesakes({ serviceManager: { sessions } }) {
  const startNew = sessions.startNew.bind(sessions);
  sessions.startNew = (options, ...rest) => startNew({ ...options, name: options.path }, ...rest);
}
