/** Python on Pyodide has POSIX paths everywhere. It knows `C:\a` as `/c:/a`, as a file's URI does. */
export interface Paths {
  /** Undefined if there can be no such file. */
  toHost: (file: string) => string | undefined;
  fromHost: (file: string) => string;
}

const POSIX: Paths = { toHost: (file) => file, fromHost: (file) => file };

const WINDOWS: Paths = {
  toHost(file) {
    const [, drive, rest = "/"] = /^\/([a-z]:)(\/.*)?$/is.exec(file) ?? [];
    return drive && drive + rest.replaceAll("/", "\\");
  },
  fromHost: (file) =>
    file
      .replaceAll("\\", "/")
      .replace(/^(?:\/\/\?\/)?([a-z]:)(?=\/|$)/i, (_, drive: string) => `/${drive.toLowerCase()}`),
};

export function pathsOf(platform: NodeJS.Platform): Paths {
  return platform === "win32" ? WINDOWS : POSIX;
}
