// Keeps a student's work through a reload and a newer site. JupyterLite stores a file in the browser
// once it is saved, and that copy then hides the published one.
/** @import { Contents, DocumentContext, Documents, Entry, Notifications } from "./types" */
import { folderOf } from "./drive.js";

/** In milliseconds. JupyterLab's own autosave waits two minutes. */
const saveDelay = 1000;

/** @param {DocumentContext} context */
export function saveAsItChanges(context) {
  let isWaiting = false;
  const saveSoon = () => {
    if (!isWaiting) {
      isWaiting = true;
      setTimeout(save, saveDelay);
    }
  };
  let isChanged = false;
  const save = async () => {
    isChanged = false;
    // A failure, such as a full disk or a change in another tab, has had JupyterLab's own dialog.
    const isSaved =
      context.isDisposed ||
      context.model.readOnly ||
      (await context.save().then(
        () => true,
        () => false,
      ));
    isWaiting = false;
    if (isChanged && isSaved) {
      saveSoon();
    }
  };
  context.model.contentChanged.connect(() => {
    isChanged = true;
    saveSoon();
  });
}

/**
 * Asks the browser, at the first save, not to drop the site's storage when it is short of space.
 * @param {Contents} contents
 */
export function askForLastingStorage(contents) {
  let hasAsked = false;
  contents.fileChanged.connect(() => {
    if (!hasAsked) {
      hasAsked = true;
      void navigator.storage?.persist?.(); // An insecure origin has neither.
    }
  });
}

/**
 * Stores the folders above each saved file. Otherwise the file could not be reached once a newer site
 * had dropped its folder.
 * @param {Contents} contents
 */
export function keepFolders(contents) {
  const kept = new Set([""]);
  contents.fileChanged.connect((_, { newValue: entry }) => {
    const folder = folderOf(entry?.path ?? "");
    if (!kept.has(folder)) {
      kept.add(folder);
      contents.save(folder, { type: "directory" }).catch(console.error); // This comes back here for its parent.
    }
  });
}

/**
 * Tells the student if the site's file has changed since their copy was made, and offers it beside theirs.
 * @param {string} path
 * @param {string} site the site's address, ending in a slash
 * @param {Contents} contents
 * @param {Documents} documents
 * @param {Notifications} notifications
 */
export async function offerNewerVersion(path, site, contents, documents, notifications) {
  const own = await contents.get(path, { content: false });
  if (!own.lectern_digest) {
    return;
  }
  /** @param {string} file */
  const fetchFresh = (file) => fetch(site + file.split("/").map(encodeURIComponent).join("/"), { cache: "no-cache" });
  const listing = await fetchFresh(["api/contents", folderOf(path), "all.json"].filter(Boolean).join("/"));
  /** @type {Entry[]} */
  const entries = listing.ok ? (await listing.json()).content : [];
  const published = entries.find((entry) => entry.path === path);
  if (!published || published.lectern_digest === own.lectern_digest) {
    return;
  }
  const copy = path.replace(
    /(\.[^./]*)?$/,
    ` (version of ${published.last_modified?.slice(0, 16).replace("T", " ").replace(":", "")})$1`,
  );
  if (await contents.get(copy, { content: false }).then(Boolean, () => false)) {
    return;
  }
  const open = async () => {
    const response = await fetchFresh(`files/${path}`);
    const isNotebook = published.type === "notebook";
    const content = await (isNotebook ? response.json() : response.text());
    await contents.save(copy, { type: published.type, format: isNotebook ? "json" : "text", content });
    documents.openOrReveal(copy);
  };
  notifications.info(`The site has a newer version of ${own.name}. You are looking at your own copy.`, {
    autoClose: false,
    actions: [{ label: "Open it too", callback: open }],
  });
}
