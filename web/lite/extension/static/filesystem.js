// Go's os package calls Node's fs module. This is that module for a worker, over the student's drive.
// The drive reads and writes whole files, so an open file is held in memory.
/** @import { Drive, FileInfo } from "./types" */
import { failure } from "./drive.js";

const constants = {
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 64,
  O_EXCL: 128,
  O_TRUNC: 512,
  O_APPEND: 1024,
  O_DIRECTORY: 65536,
};

/** A file is outside the memory limit, so an endless writing loop needs a bound of its own. */
const largestFile = 64 << 20;

/**
 * @typedef {object} OpenFile
 * @property {string} path
 * @property {FileInfo} info
 * @property {Uint8Array} bytes the first info.size of them are the file
 * @property {number} position
 * @property {boolean} isChanged
 */

export class FileSystem {
  /** @type {Map<number, OpenFile>} */
  #open = new Map();
  #lastDescriptor = 2;
  /** Operations happen one after another. @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #drive;

  /** @param {Drive} drive */
  constructor(drive) {
    this.#drive = drive;
  }

  /** Saves what has been written to files that are still open, as a program may never close them. */
  saveSoon() {
    if ([...this.#open.values()].some((file) => file.isChanged)) {
      this.#queue = this.#queue.then(() => this.#saveAll()).catch(console.error);
    }
  }

  /** Gives the module, whose functions take a callback as their last argument. */
  forGo() {
    const nothing = async () => {};
    /** @type {Record<string, (...args: any[]) => Promise<unknown>>} */
    const operations = {
      open: (path, flags) => this.#openFile(normalise(path), flags),
      read: async (fd, buffer, offset, length, at) =>
        read(this.#file(fd), buffer.subarray(offset, offset + length), at),
      write: async (fd, buffer, offset, length, at) => {
        const bytes = buffer.subarray(offset, offset + length);
        return fd <= 2 ? log(fd, bytes) : write(this.#file(fd), bytes, at);
      },
      fsync: (fd) => this.#save(this.#file(fd)),
      close: (fd) => this.#save(this.#file(fd)).finally(() => this.#open.delete(fd)),
      fstat: async (fd) => statOf(this.#file(fd).info),
      stat: async (path) => statOf(await this.#stat(normalise(path))),
      lstat: (path) => operations.stat(path),
      readlink: () => Promise.reject(failure("EINVAL")),
      readdir: (path) => this.#drive.list(normalise(path)),
      mkdir: (path) => this.#drive.makeFolder(normalise(path)),
      unlink: (path) => this.#saveAll().then(() => this.#drive.remove(normalise(path))),
      rmdir: (path) => operations.unlink(path),
      rename: (from, to) => this.#saveAll().then(() => this.#drive.rename(normalise(from), normalise(to))),
      chmod: nothing,
      fchmod: nothing,
    };
    const unsupported = () => Promise.reject(failure("ENOSYS"));
    return new Proxy(/** @type {Record<string, unknown>} */ ({ constants, writeSync: log }), {
      get: (fixed, /** @type {string} */ name) => fixed[name] ?? this.#withCallback(operations[name] ?? unsupported),
    });
  }

  /** @param {(...args: unknown[]) => Promise<unknown>} operation */
  #withCallback(operation) {
    return (/** @type {any[]} */ ...args) => {
      const callback = args.pop();
      const done = this.#queue.then(() => operation(...args));
      this.#queue = done.catch(() => {});
      // Go panics on an error that has no code.
      void done.then(
        (result) => callback(null, result),
        (error) => callback(typeof error.code === "string" ? error : failure("EIO")),
      );
    };
  }

  /** @param {number} descriptor */
  #file(descriptor) {
    const file = this.#open.get(descriptor);
    if (!file) {
      throw failure("EBADF");
    }
    return file;
  }

  /** @param {string} path */
  async #stat(path) {
    await this.#saveAll();
    return this.#drive.stat(path);
  }

  /**
   * @param {string} path
   * @param {number} flags
   */
  async #openFile(path, flags) {
    const found = await this.#stat(path).catch((error) => {
      if (error.code !== "ENOENT" || !(flags & constants.O_CREAT)) {
        throw error;
      }
    });
    if (found && flags & constants.O_EXCL) {
      throw failure("EEXIST");
    }
    if (found?.isFolder && flags & (constants.O_WRONLY | constants.O_RDWR)) {
      throw failure("EISDIR");
    }
    /** @type {Uint8Array} */
    let bytes = new Uint8Array();
    if (!found || flags & constants.O_TRUNC) {
      await this.#drive.write(path, bytes);
    } else if (!found.isFolder) {
      bytes = await this.#drive.read(path);
    }
    const info = { isFolder: false, modified: Date.now(), ...found, size: bytes.length };
    const position = flags & constants.O_APPEND ? bytes.length : 0;
    this.#open.set(++this.#lastDescriptor, { path, info, bytes, position, isChanged: false });
    return this.#lastDescriptor;
  }

  /** @param {OpenFile} file */
  async #save(file) {
    if (file.isChanged) {
      await this.#drive.write(file.path, file.bytes.slice(0, file.info.size));
      file.isChanged = false;
    }
  }

  async #saveAll() {
    for (const file of this.#open.values()) {
      await this.#save(file);
    }
  }
}

/**
 * @param {OpenFile} file
 * @param {Uint8Array} into
 * @param {number | null} at where to read, or null to go on from the last time
 */
function read(file, into, at) {
  if (file.info.isFolder) {
    throw failure("EISDIR");
  }
  const start = at ?? file.position;
  const bytes = file.bytes.subarray(start, Math.min(start + into.length, file.info.size));
  into.set(bytes);
  file.position += at === null ? bytes.length : 0;
  return bytes.length;
}

/**
 * @param {OpenFile} file
 * @param {Uint8Array} bytes
 * @param {number | null} at where to write, or null to go on from the last time
 */
function write(file, bytes, at) {
  const start = at ?? file.position;
  const end = start + bytes.length;
  if (end > largestFile) {
    throw failure("EFBIG");
  }
  if (end > file.bytes.length) {
    const larger = new Uint8Array(2 * end);
    larger.set(file.bytes);
    file.bytes = larger;
  }
  file.bytes.set(bytes, start);
  file.position += at === null ? bytes.length : 0;
  file.info.size = Math.max(file.info.size, end);
  file.isChanged = true;
  return bytes.length;
}

/**
 * Takes the program's standard output and error, where only a failure of Go's is written.
 * @param {number} _descriptor
 * @param {Uint8Array} bytes
 */
function log(_descriptor, bytes) {
  console.warn(new TextDecoder().decode(bytes));
  return bytes.length;
}

/**
 * Gives a path as the drive wants it: "/a/./b/../c" is "a/c".
 * @param {string} path
 */
function normalise(path) {
  const names = [];
  for (const name of path.split("/")) {
    if (name === "..") {
      names.pop();
    } else if (name !== "" && name !== ".") {
      names.push(name);
    }
  }
  return names.join("/");
}

/** @param {FileInfo} info */
function statOf({ isFolder, size, modified }) {
  const unused = { dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096, blocks: 0 };
  const times = { atimeMs: modified, mtimeMs: modified, ctimeMs: modified };
  return { ...unused, ...times, size, mode: isFolder ? 0o40777 : 0o100666, isDirectory: () => isFolder };
}
