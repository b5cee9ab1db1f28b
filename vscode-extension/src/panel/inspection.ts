import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { messageOf } from "../errors";
import type { ReductionMode, Strategy, TermLocation } from "../protocol";
import type { Server } from "../server/server";
import type { PanelState } from "./messages";

/** What is known about one selection in one version of a document. */
export class Inspection {
  readonly state: PanelState;
  private readonly document: vscode.TextDocument;
  private readonly version: number;
  private readonly selection: vscode.Selection;
  private readonly term: TermLocation;
  private readonly cancellation = new vscode.CancellationTokenSource();
  /** Ahead of the step on show while clicks outrun the server. */
  private wantedStep = 0;
  private stepRequests = 0;

  constructor(
    private readonly server: Server,
    { document, selection }: vscode.TextEditor,
    strategy: Strategy,
    private readonly changed: () => void,
  ) {
    this.document = document;
    this.version = document.version;
    this.selection = selection;
    this.term = {
      textDocument: { uri: document.uri.toString() },
      range: { start: plain(selection.start), end: plain(selection.end) },
    };
    const { line, character } = selection.start;
    this.state = {
      location: `${vscode.workspace.asRelativePath(document.uri)}:${line + 1}:${character + 1}`,
      strategy,
    };
  }

  isAbout({ document, selection }: vscode.TextEditor): boolean {
    return (
      document === this.document &&
      document.version === this.version &&
      selection.isEqual(this.selection)
    );
  }

  cancel(): void {
    this.cancellation.cancel();
  }

  async loadGoal(): Promise<void> {
    const params = { textDocument: this.term.textDocument, position: this.term.range.start };
    try {
      const goal = await this.server.request("cedille/goal", params, this.cancellation.token);
      this.update({
        goal: goal ?? undefined,
        source: goal ? this.textIn(goal.range) : undefined,
        notice: goal ? undefined : "No term at the cursor.",
      });
      if (goal?.erasure) await this.stepTo(this.wantedStep);
    } catch (error) {
      this.update({ goal: undefined, step: undefined, notice: messageOf(error) });
    }
  }

  /** Resolves to whether there was a term to reduce. */
  async reduce(mode: ReductionMode): Promise<boolean> {
    const reduction = await this.server.request(
      "cedille/reduce",
      { ...this.term, mode },
      this.cancellation.token,
    );
    if (reduction) this.update({ reduction: { ...reduction, mode } });
    return reduction !== null;
  }

  async stepBy(steps: number): Promise<void> {
    await this.stepTo(Math.max(0, this.wantedStep + steps));
  }

  async stepTo(wanted: number): Promise<void> {
    this.wantedStep = wanted;
    const request = ++this.stepRequests;
    const params = { ...this.term, strategy: this.state.strategy, step: wanted };
    const outcome = await this.server.request("cedille/step", params, this.cancellation.token).then(
      (step) => ({ step: step ?? undefined, stepError: undefined }),
      (error: unknown) => ({ step: this.state.step, stepError: messageOf(error) }),
    );
    if (request !== this.stepRequests) return;
    this.wantedStep = outcome.step?.step ?? 0;
    this.update(outcome);
  }

  private textIn({ start, end }: Range): string {
    return this.document.getText(
      new vscode.Range(start.line, start.character, end.line, end.character),
    );
  }

  private update(news: Partial<PanelState>): void {
    if (this.cancellation.token.isCancellationRequested) return;
    Object.assign(this.state, news);
    this.changed();
  }
}

function plain({ line, character }: vscode.Position) {
  return { line, character };
}
