import { autocompletion, type CompletionContext } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { CancellationTokenSource } from "vscode-jsonrpc";
import type { TextEdit } from "vscode-languageclient";
import { type Checker, URI } from "../checker/checker";
import { positionAt, spanOf } from "./positions";

// One letter is more often a variable, and after a backslash it is an abbreviation.
const WORTH_ASKING = /(?<![\\\p{L}])\p{L}[\p{L}0-9~#_'!/-]+$/u;

export function completion(checker: Checker): Extension {
  async function complete(context: CompletionContext) {
    const { state, pos, explicit } = context;
    const before = state.sliceDoc(Math.max(0, pos - 100), pos);
    if (!checker.isRunning || !(explicit || WORTH_ASKING.test(before))) return null;
    const cancellation = new CancellationTokenSource();
    context.addEventListener("abort", () => cancellation.cancel(), { onDocChange: true });
    const params = { textDocument: { uri: URI }, position: positionAt(state.doc, pos) };
    const items = await checker.request("textDocument/completion", params, cancellation.token).then(
      (list) => list.items,
      () => [],
    );
    const edit = items[0]?.textEdit as TextEdit | undefined;
    if (!edit) return null;
    const options = items.map(({ label, detail, sortText }) => ({ label, detail, sortText }));
    return { from: spanOf(state.doc, edit.range).from, options };
  }

  return autocompletion({ override: [complete], icons: false });
}
