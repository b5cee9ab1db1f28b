/** What the buttons and their keys do. A failure is for the caller to show. */
import { CancellationTokenSource } from "vscode-jsonrpc";
import type { Command } from "vscode-languageclient";
import { messageOf } from "../errors";
import { isProveCommand, type ProveCommand } from "../protocol";
import { element } from "../webview/dom";
import { type Checker, URI } from "./checker/checker";
import type { Editor, Editors } from "./editor/editors";
import { codeBlock } from "./editor/language";
import { rangeAt } from "./editor/positions";
import { offer, showDialog } from "./page/dialog";
import { endProgress, tell } from "./page/notice";
import { fragmentFor } from "./texts/link";

export function attempt(work: Promise<void>): void {
  work.catch((error: unknown) => tell(messageOf(error)));
}

export class Commands {
  constructor(
    private readonly checker: Checker,
    private readonly editors: Editors,
  ) {}

  async prove(command: ProveCommand): Promise<void> {
    this.editors.back();
    const { position } = cursorIn(this.editors.own);
    const textDocument = { uri: URI, version: this.checker.version };
    await this.execute({ title: "Proving", command, arguments: [{ textDocument, position }] });
  }

  async actions(): Promise<void> {
    this.editors.back();
    const params = { ...cursorIn(this.editors.own), context: { diagnostics: [] } };
    const found = await this.checker.request("textDocument/codeAction", params);
    // The others write files.
    const actions = found.filter(
      ({ command }) => command === "cedille.applyEdits" || isProveCommand(command),
    );
    if (actions.length === 0) tell("There is no action here. Try a hole or an error.");
    else offer("Actions", actions, (action) => attempt(this.execute(action)));
  }

  async format(): Promise<void> {
    this.editors.back();
    const { version } = this.checker;
    const params = { textDocument: { uri: URI }, options: { tabSize: 2, insertSpaces: true } };
    const edits = await this.checker.request("textDocument/formatting", params);
    if (version === this.checker.version) this.editors.apply(edits);
  }

  async definition(): Promise<void> {
    const params = cursorIn(this.editors.active);
    const found = await this.checker.request("textDocument/definition", params);
    if (found) this.editors.goTo(found);
    else tell("Put the cursor on a name.");
  }

  async pureTerm(): Promise<void> {
    const found = await this.checker.request("cedille/pureTerm", cursorIn(this.editors.active));
    if (found) showDialog("The pure λ-term", await codeBlock(found.text));
    else tell("Put the cursor in a definition.");
  }

  async share(): Promise<void> {
    const fragment = await fragmentFor(this.editors.own.view.state.doc.toString());
    const box = element("input", "");
    Object.assign(box, { value: new URL(fragment, location.href).href, readOnly: true });
    box.ariaLabel = "Link";
    const note = element("p", "", "The link holds the whole text. Nothing is sent to a server.");
    showDialog("Share", note, box);
    box.select();
    try {
      await navigator.clipboard.writeText(box.value);
      note.append(" It has been copied.");
    } catch {
      // It is selected, for the reader to copy.
    }
  }

  private async execute(command: Command): Promise<void> {
    const cancellation = new CancellationTokenSource();
    const report = (message = "") => {
      if (!cancellation.token.isCancellationRequested)
        tell(`Proving… ${message}`, () => cancellation.cancel());
    };
    if (isProveCommand(command.command)) report();
    try {
      await this.checker.execute(command, cancellation.token, report);
    } catch (error) {
      if (!cancellation.token.isCancellationRequested) throw error;
    } finally {
      endProgress();
    }
  }
}

function cursorIn({ uri, view: { state } }: Editor) {
  const range = rangeAt(state.doc, state.selection.main);
  return { textDocument: { uri }, range, position: range.start };
}
