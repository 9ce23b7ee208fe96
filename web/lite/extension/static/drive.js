// The files that a Scheme program sees are those of the file browser: the site's, and the student's own.
/** @import { Contents, Drive, Entry } from "./types" */

/**
 * Makes an error as Node does, which is how Go expects it.
 * @param {string} code
 */
export function failure(code) {
  return Object.assign(new Error(code), { code });
}

/**
 * @param {Contents} contents
 * @returns {Drive}
 */
export function driveOf(contents) {
  /**
   * @param {string} path
   * @param {boolean} content
   */
  const get = (path, content) =>
    contents.get(escape(path), { content }).catch(() => {
      throw failure("ENOENT");
    });
  /** @param {string} path */
  const exists = (path) => get(path, false).then(Boolean, () => false);
  /** @param {string} path */
  const needParent = async (path) => {
    if ((await get(folderOf(path), false)).type !== "directory") {
      throw failure("ENOTDIR");
    }
  };

  return {
    async stat(path) {
      const { type, size, last_modified: modified } = await get(path, false);
      return { isFolder: type === "directory", size: size ?? 0, modified: Date.parse(modified ?? "") || 0 };
    },
    list: async (path) => (await get(path, true)).content.map((/** @type {Entry} */ entry) => entry.name),
    read: async (path) => bytesOf(await get(path, true)),
    async write(path, bytes) {
      await needParent(path);
      await contents.save(escape(path), { type: "file", ...contentOf(bytes) });
    },
    async makeFolder(path) {
      await needParent(path);
      if (await exists(path)) {
        throw failure("EEXIST");
      }
      await contents.save(escape(path), { type: "directory" });
    },
    async remove(path) {
      const entry = await get(path, true);
      if (entry.type === "directory" && entry.content.length > 0) {
        throw failure("ENOTEMPTY");
      }
      await contents.delete(escape(path));
      if (await exists(path)) {
        throw failure("EROFS"); // It is one of the site's own.
      }
    },
    async rename(from, to) {
      await get(from, false);
      await needParent(to);
      await contents.rename(escape(from), to);
    },
  };
}

/** @param {string} path */
export function folderOf(path) {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/**
 * JupyterLite decodes paths as if they were URLs.
 * @param {string} path
 */
function escape(path) {
  return path.replaceAll("%", "%25");
}

/** @param {Entry} entry */
function bytesOf({ format, content }) {
  if (format === "base64") {
    return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  }
  return new TextEncoder().encode(format === "json" ? JSON.stringify(content, null, 1) : content);
}

/** @param {Uint8Array} bytes */
function contentOf(bytes) {
  try {
    return { format: "text", content: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    const chunk = 1 << 13;
    let binary = "";
    for (let i = 0; i < bytes.length; i += chunk) {
      binary += String.fromCharCode(...bytes.subarray(i, i + chunk));
    }
    return { format: "base64", content: btoa(binary) };
  }
}
