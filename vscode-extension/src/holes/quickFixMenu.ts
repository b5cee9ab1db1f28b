import * as vscode from "vscode";
import type { SymbolInput } from "../symbols/input";

/** Whether Quick Fix asks. The light bulb asks by itself, and a hover or a save for one kind alone. */
export function isForMenu({ triggerKind, only }: vscode.CodeActionContext): boolean {
  return triggerKind === vscode.CodeActionTriggerKind.Invoke && !only;
}

/** Sees that Quick Fix shows its menu right after typing, when VS Code would drop the request. */
export class QuickFixMenu {
  private requests = 0;
  private askedAt: string | undefined;

  constructor(private readonly symbolInput: SymbolInput) {}

  /** VS Code does not tell, but the menu closes at an edit and before the cursor moves. */
  get mayBeOpen(): boolean {
    return this.askedAt === currentLine();
  }

  async answer<Actions>(
    document: vscode.TextDocument,
    token: vscode.CancellationToken,
    ask: () => vscode.ProviderResult<Actions>,
  ): Promise<Actions | null | undefined> {
    const request = ++this.requests;
    // Ending an abbreviation is an edit, which outdates this request.
    const isOutdated = await this.symbolInput.finish();
    this.askedAt = currentLine();
    if (isOutdated) {
      await askAgain();
      return undefined;
    }
    const editor = vscode.window.activeTextEditor;
    const { version } = document;
    const selection = editor?.selection;
    // The light bulb's own request, a moment after an edit or new diagnostics, cancels a slow one.
    const actions = await ask();
    const isStillWanted =
      request === this.requests &&
      version === document.version &&
      editor === vscode.window.activeTextEditor &&
      selection?.isEqual(editor?.selection ?? selection);
    if (token.isCancellationRequested && isStillWanted) await askAgain();
    return actions;
  }
}

function currentLine(): string {
  const editor = vscode.window.activeTextEditor;
  return [
    editor?.document.fileName,
    editor?.document.version,
    editor?.selection.active.line,
  ].join();
}

function askAgain(): Thenable<unknown> {
  return vscode.commands.executeCommand("editor.action.quickFix");
}
