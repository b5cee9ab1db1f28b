import { expect, test } from "@playwright/test";
import { firstNewHole } from "../../src/holes/firstNewHole";

test("the first new hole is found past what is written above it", () => {
  const body = { offset: 20, length: 1, text: "f ● ●" };
  expect(firstNewHole([body])).toBe(22);
  expect(firstNewHole([body, { offset: 5, length: 2, text: "import a.\n" }])).toBe(30);
  expect(firstNewHole([body, { offset: 5, length: 0, text: "l = ●.\n" }])).toBe(9);
  expect(firstNewHole([{ offset: 20, length: 1, text: "β" }])).toBeUndefined();
});
