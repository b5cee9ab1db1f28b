import { expect, test } from "@playwright/test";
import { pathsOf } from "../../src/pyodide/paths";

const windows = pathsOf("win32");

for (const [host, python] of [
  ["c:\\", "/c:/"],
  ["d:\\my proofs\\λ.ced", "/d:/my proofs/λ.ced"],
] as const) {
  test(`Python knows ${host} as ${python}`, () => {
    expect([windows.fromHost(host), windows.toHost(python)]).toEqual([python, host]);
  });
}

test("a drive alone is its root, not its working folder", () => {
  expect(windows.toHost("/c:")).toBe("c:\\");
});

test("on Windows nothing is outside the drives", () => {
  expect(["/.cedille/options", "/c:x"].map(windows.toHost)).toEqual([undefined, undefined]);
});

test("links and settings may be spelled in any of Windows's ways", () => {
  const spellings = ["C:\\lib", "C:/lib", "\\\\?\\C:\\lib", "..\\lib"];
  expect(spellings.map(windows.fromHost)).toEqual(["/c:/lib", "/c:/lib", "/c:/lib", "../lib"]);
});

test("elsewhere a backslash is part of a name", () => {
  expect(pathsOf("linux").fromHost("c:\\a")).toBe("c:\\a");
});
