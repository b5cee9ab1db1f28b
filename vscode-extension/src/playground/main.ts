/** The playground's page. */
import { nextDiagnostic } from "@codemirror/lint";
import { Checker } from "./checker/checker";
import { attempt, Commands } from "./commands";
import { Editors } from "./editor/editors";
import { showDialog } from "./page/dialog";
import { followGoals } from "./page/goals";
import { dismiss, tell } from "./page/notice";
import { part } from "./page/parts";
import { showStatus } from "./page/status";
import { symbolButtons } from "./page/symbolRow";
import { Shelf } from "./texts/shelf";

const checker: Checker = new Checker({
  text: () => editors.own.view.state.doc.toString(),
  edit: (edits) => editors.apply(edits),
  tell,
  changed(state) {
    showStatus(state);
    if (state.kind === "checked") editors.mark(state.diagnostics);
    if (state.kind === "stopped") editors.mark([]);
    if (state.kind === "starting") keepForOffline();
    refreshGoals();
  },
});
const editors: Editors = new Editors(checker, {
  edited(text) {
    shelf.edited(text);
    checker.edited();
  },
  moved: () => refreshGoals(),
});
const commands = new Commands(checker, editors);
const refreshGoals = followGoals(checker, editors, (command) => attempt(commands.prove(command)));
const shelf = new Shelf(part("texts", HTMLSelectElement), (text) => {
  editors.open(text);
  checker.edited();
});

/** By the id of the button, which has the keys. */
const BUTTONS: Record<string, () => void> = {
  prove: () => attempt(commands.prove("cedille.prove")),
  actions: () => attempt(commands.actions()),
  format: () => attempt(commands.format()),
  definition: () => attempt(commands.definition()),
  "pure-term": () => attempt(commands.pureTerm()),
  share: () => attempt(commands.share()),
  help: () => showDialog("Help", part("help-text", HTMLTemplateElement).content.cloneNode(true)),
  back: () => editors.back(),
  status() {
    editors.back();
    nextDiagnostic(editors.own.view);
  },
};

/** After the download, which the browser's cache then has. A page without HTTPS has no such worker. */
function keepForOffline(): void {
  if ("serviceWorker" in navigator)
    navigator.serviceWorker.register("offline.js").catch(console.warn);
}

function pressButton(event: KeyboardEvent): void {
  if (document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") dismiss();
  const { ctrlKey, metaKey, altKey, shiftKey, code } = event;
  const held = [(ctrlKey || metaKey) && "Control", altKey && "Alt", shiftKey && "Shift"];
  const keys = [...held, code].filter(Boolean).join("+");
  const button = document.querySelector<HTMLElement>(`[data-keys~="${keys}"]`);
  if (!button?.offsetParent) return;
  // Escape may also have a tooltip to close.
  if (event.key !== "Escape") event.preventDefault();
  button.click();
}

for (const [id, press] of Object.entries(BUTTONS)) part(id, HTMLButtonElement).onclick = press;
addEventListener("keydown", pressButton, { capture: true });
part("library", HTMLElement).onclick = part("editor", HTMLElement).onclick = (event) => {
  if (event.altKey) attempt(commands.definition());
};
part("symbols", HTMLElement).append(
  ...symbolButtons((symbol) => {
    editors.back();
    const { view } = editors.own;
    view.dispatch(view.state.replaceSelection(symbol), { scrollIntoView: true });
  }),
);

await shelf.open();
// A phone's keyboard would cover the text.
if (matchMedia("(pointer: fine)").matches) editors.own.view.focus();
checker.start().catch(() => undefined);
