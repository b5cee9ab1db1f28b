import * as vscode from "vscode";
import { spansWithModifier } from "./semanticTokens";

/** Dims what erasure removes. A theme cannot: it has no opacity, and does not know `erased`. */
export class ErasedDimming implements vscode.Disposable {
  private readonly erased = new WeakMap<
    vscode.TextDocument,
    { version: number; tokens: vscode.SemanticTokens; ranges: vscode.Range[] }
  >();
  private readonly style = vscode.window.createTextEditorDecorationType({
    opacity: "0.6",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.paint());

  /** Takes the tokens of the given version of a document. */
  update(
    document: vscode.TextDocument,
    version: number,
    tokens: vscode.SemanticTokens,
    legend: string[],
  ): void {
    const ranges = spansWithModifier(tokens.data, legend, "erased").map(
      ({ line, start, end }) => new vscode.Range(line, start, line, end),
    );
    this.erased.set(document, { version, tokens, ranges });
    this.paint();
  }

  /** The last tokens taken, if they have this id: what a delta is applied to. */
  tokensOf(document: vscode.TextDocument, resultId: string): Uint32Array | undefined {
    const tokens = this.erased.get(document)?.tokens;
    return tokens?.resultId === resultId ? tokens.data : undefined;
  }

  dispose(): void {
    this.listener.dispose();
    this.style.dispose();
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const erased = this.erased.get(editor.document);
      if (erased?.version === editor.document.version)
        editor.setDecorations(this.style, erased.ranges);
    }
  }
}
