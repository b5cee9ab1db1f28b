import { languages, type TextDocument } from "vscode";

const PLAIN = { language: "cedille" };
/** It stays a Markdown document, and so keeps its preview. */
const LITERATE = { language: "markdown", pattern: "**/*.[cC][eE][dD].[mM][dD]" };

/** Other schemes, such as the old side of a diff, are coloured but not checked. */
export const CHECKED_DOCUMENTS = ["file", "untitled"].flatMap((scheme) => [
  { ...PLAIN, scheme },
  { ...LITERATE, scheme },
]);

export function isChecked(document: TextDocument): boolean {
  return languages.match(CHECKED_DOCUMENTS, document) > 0;
}

export function isCedille(document: TextDocument): boolean {
  return languages.match([PLAIN, LITERATE], document) > 0;
}
