// The script that JupyterLab loads. A bundler would generate this part: a "container" that is given
// the host's shared modules, and gives the extension's plugins. By hand it needs no build step.
(() => {
  /** @typedef {Record<string, Record<string, {get(): Promise<() => any>, loaded?: unknown}>>} SharedScope */

  const here = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  /** @type {SharedScope} */
  let scope = {};

  /**
   * Returns the host's own copy of a module, which is the one that it has already loaded.
   * @param {string} name
   */
  async function shared(name) {
    const versions = Object.values(scope[name] ?? {});
    if (versions.length === 0) {
      throw new Error(`lectern-editor needs ${name}, which this Jupyter does not share`);
    }
    const factory = await (versions.find((version) => version.loaded) ?? versions[0]).get();
    return factory();
  }

  const host = /** @type {{_JUPYTERLAB?: Record<string, object>}} */ (/** @type {unknown} */ (window));
  host._JUPYTERLAB ??= {};
  host._JUPYTERLAB["lectern-editor"] = {
    /** @param {SharedScope} given */
    init(given) {
      scope = given;
    },
    async get() {
      const { makePlugin } = await import(new URL("plugin.js", here).href);
      const plugin = await makePlugin(shared);
      return () => ({ __esModule: true, default: plugin });
    },
  };
})();
