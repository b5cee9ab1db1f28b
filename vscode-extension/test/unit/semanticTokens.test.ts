import { expect, test } from "@playwright/test";
import { spansWithModifier } from "../../src/semanticTokens";

const tokens = Uint32Array.from(
  [
    [0, 2, 1, 0, 2],
    [0, 3, 2, 0, 1],
    [0, 4, 1, 0, 3],
    [2, 1, 5, 0, 2],
  ].flat(),
);

test("tokens with the modifier get absolute positions", () => {
  expect(spansWithModifier(tokens, ["declaration", "erased"], "erased")).toEqual([
    { line: 0, start: 2, end: 3 },
    { line: 0, start: 9, end: 10 },
    { line: 2, start: 1, end: 6 },
  ]);
});

test("a server without the modifier marks nothing", () => {
  expect(spansWithModifier(tokens, ["declaration", "readonly"], "erased")).toEqual([]);
});
