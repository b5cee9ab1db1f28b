import type { TextDocument } from "vscode";

export const LANGUAGE_ID = "cedille";

/** Other schemes, such as the old side of a diff, are coloured but not checked. */
export const CHECKED_DOCUMENTS = ["file", "untitled"].map((scheme) => ({
  language: LANGUAGE_ID,
  scheme,
}));

export function isChecked({ languageId, uri }: TextDocument): boolean {
  return CHECKED_DOCUMENTS.some(
    ({ language, scheme }) => language === languageId && scheme === uri.scheme,
  );
}
