/**
 * The real disk as Pyodide's whole file system, to read only. Its own NODEFS has no drive letters,
 * invents inode numbers, and remembers for ever whether a name is a file, a folder or a link.
 */
import * as fs from "node:fs";
import path from "node:path";
import type { PyodideAPI } from "pyodide";
import type { Paths } from "./paths";

/** Where Python finds the extension's folder, wherever it was built or is installed. */
export const EXTENSION = "/.cedille-extension";

interface Entry {
  /** As Python spells it. */
  file: string;
}

interface Stream {
  node: Entry;
  position: number;
  descriptor: number;
}

/** What is used of Emscripten's `FS`. */
interface FileSystem {
  root: Entry | null;
  FSNode: new (parent: Entry | null, name: string, mode: number, device: number) => object;
  ErrnoError: new (code: number | undefined) => Error;
  mount(type: object, options: object, at: string): void;
  chdir(folder: string): void;
}

// The host decides what may be read, and on Windows no folder says that it may be entered.
const READABLE = 0o555;

export function mountDisk(pyodide: PyodideAPI, paths: Paths, extensionFolder: string): void {
  const FS = pyodide.FS as unknown as FileSystem;
  const codes = pyodide.ERRNO_CODES as Record<string, number>;
  const refusal = (code = "EIO") => new FS.ErrnoError(codes[code] ?? codes.EIO);

  function onHost<Result>(file: string, action: (hostFile: string) => Result): Result {
    const hostFile = `${file}/`.startsWith(`${EXTENSION}/`)
      ? path.join(extensionFolder, file.slice(EXTENSION.length))
      : paths.toHost(file);
    if (hostFile === undefined) throw refusal("ENOENT");
    try {
      return action(hostFile);
    } catch (error) {
      throw refusal((error as NodeJS.ErrnoException).code);
    }
  }

  function status(file: string): fs.Stats {
    // The extension's folder may be a link, and Windows has no folder above the drives.
    if (file === "/" || file === EXTENSION) return fs.statSync(extensionFolder);
    const found = onHost(file, (each) => fs.lstatSync(each, { throwIfNoEntry: false }));
    if (!found) throw refusal("ENOENT");
    return found;
  }

  const operations = {
    node_ops: {
      getattr: ({ file }: Entry) => status(file),
      lookup: (parent: Entry, name: string) => entry(parent, name),
      readdir: ({ file }: Entry) => onHost(file, (each) => fs.readdirSync(each)),
    },
    stream_ops: {
      open(stream: Stream) {
        // Opening a named pipe must not wait for a writer.
        const flags = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;
        stream.descriptor = onHost(stream.node.file, (each) => fs.openSync(each, flags));
      },
      close: ({ descriptor }: Stream) => fs.closeSync(descriptor),
      read: (stream: Stream, into: Uint8Array, offset: number, length: number, position: number) =>
        onHost(stream.node.file, () =>
          fs.readSync(stream.descriptor, into, offset, length, position),
        ),
      llseek: ({ position, descriptor }: Stream, offset: number, whence: number) => {
        const target = offset + (whence === 2 ? fs.fstatSync(descriptor).size : whence * position);
        if (target < 0) throw refusal("EINVAL");
        return target;
      },
    },
  };
  const ofFolder = { ...operations, stream_ops: { llseek: operations.stream_ops.llseek } };
  const readlink = ({ file }: Entry) =>
    paths.fromHost(onHost(file, (each) => fs.readlinkSync(each)));
  const ofLink = { ...operations, node_ops: { ...operations.node_ops, readlink } };

  function entry(parent: Entry | null, name: string): Entry {
    const file = path.posix.join(parent?.file ?? "", name);
    const found = status(file);
    const kind = found.isDirectory() ? ofFolder : found.isSymbolicLink() ? ofLink : operations;
    return Object.assign(new FS.FSNode(parent, name, found.mode | READABLE, 0), kind, { file });
  }

  FS.root = null;
  FS.mount({ mount: () => entry(null, "/") }, {}, "/");
  FS.chdir("/");
}
