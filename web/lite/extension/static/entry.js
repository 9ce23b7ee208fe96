// The script that JupyterLite loads: a "container" that is given the host's shared modules, and gives
// the extension's plugins. Written by hand, it needs no bundler.
(() => {
  const plugins = new URL("plugins.js", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
  /** @type {Record<string, Record<string, {get(): Promise<() => unknown>}>>} */
  let scope = {};

  /**
   * JupyterLite is pinned, and has one version of each module.
   * @param {string} name
   */
  const shared = async (name) => (await Object.values(scope[name])[0].get())();

  const host = /** @type {{_JUPYTERLAB?: Record<string, object>}} */ (/** @type {unknown} */ (window));
  host._JUPYTERLAB ??= {};
  host._JUPYTERLAB["lectern-lite"] = {
    /** @param {typeof scope} given */
    init(given) {
      scope = given;
    },
    async get() {
      const made = await (await import(plugins)).makePlugins(shared);
      return () => ({ __esModule: true, default: made });
    },
  };
})();
