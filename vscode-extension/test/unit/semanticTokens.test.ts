import { expect, test } from "@playwright/test";
import { edited, spansWithModifier } from "../../src/semanticTokens";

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

test("the edits of a delta count in the old numbers, whatever their order", () => {
  const edits = [
    { start: 4, deleteCount: 1, data: undefined },
    { start: 1, deleteCount: 1, data: Uint32Array.of(7, 8, 9) },
  ];
  expect([...edited(Uint32Array.of(0, 1, 2, 3, 4, 5), edits)]).toEqual([0, 7, 8, 9, 2, 3, 5]);
  expect(edited(tokens, [])).toEqual(tokens);
});
