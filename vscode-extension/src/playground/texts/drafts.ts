/**
 * The reader's own texts, in the browser's storage: under `cedille-playground.v1.` and an id, the
 * JSON of a `Draft`. They are kept for ever, so another format needs another version.
 */
const PREFIX = "cedille-playground.v1.";

export interface Draft {
  text: string;
  /** When, in milliseconds since 1970. */
  saved: number;
}

export function readDraft(id: string): Draft | undefined {
  try {
    const { text, saved } = JSON.parse(localStorage.getItem(PREFIX + id) ?? "") as Partial<Draft>;
    return typeof text === "string" ? { text, saved: Number(saved) || 0 } : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. */
export function allDrafts(): (Draft & { id: string })[] {
  return storedKeys()
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length))
    .flatMap((id) => {
      const draft = readDraft(id);
      return draft ? [{ ...draft, id }] : [];
    })
    .sort((a, b) => b.saved - a.saved);
}

/**
 * Saves an edit of the text `before`, and gives its id. That is a new one unless the draft `id` has
 * that very text, which another tab may have changed. An empty text is not kept.
 */
export function saveDraft(id: string | undefined, before: string, text: string): string {
  if (id === undefined || (readDraft(id)?.text ?? before) !== before)
    id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  if (text) localStorage.setItem(PREFIX + id, JSON.stringify({ text, saved: Date.now() }));
  else localStorage.removeItem(PREFIX + id);
  return id;
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return []; // the browser forbids storage
  }
}
