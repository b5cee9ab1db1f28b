import * as vscode from "vscode";
import { HOLE } from "../holes/firstNewHole";
import type { QuickFixMenu } from "../holes/quickFixMenu";

const OPENED_HERE = "goalPanel.opened";
const CLOSED = "goalPanel.closed";

/**
 * Decides when the goal panel opens unasked: at the first hole in a workspace, since VS Code keeps
 * it open there from then on, and nowhere while the user's last word was to close it.
 */
export class Invitation {
  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly menu: QuickFixMenu,
  ) {}

  isDue({ document, selection }: vscode.TextEditor): boolean {
    const { workspaceState, globalState } = this.context;
    if (workspaceState.get(OPENED_HERE) || globalState.get(CLOSED)) return false;
    // Making room for the panel would close the menu.
    if (this.menu.mayBeOpen) return false;
    // A hole that still lacks its full stop has a syntax error instead.
    return vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ range }) => range.start.line === selection.active.line)
      .some(({ code, range }) => code === "hole" || document.getText(range) === HOLE);
  }

  opened(): void {
    void this.context.workspaceState.update(OPENED_HERE, true);
    void this.context.globalState.update(CLOSED, false);
  }

  closed(): void {
    void this.context.globalState.update(CLOSED, true);
  }
}
