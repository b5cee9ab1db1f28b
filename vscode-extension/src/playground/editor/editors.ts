import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type * as lsp from "vscode-languageclient";
import { firstNewHole, HOLE } from "../../holes/firstNewHole";
import { type Checker, URI } from "../checker/checker";
import { part } from "../page/parts";
import { completion } from "./completion";
import { hover } from "./hover";
import { cedille } from "./language";
import { select, spanOf } from "./positions";
import { symbolInput } from "./symbolInput";

const SEVERITIES = ["error", "warning", "info", "hint"] as const;
const LANGUAGE_DATA = {
  commentTokens: { line: "--" },
  closeBrackets: { brackets: ["(", "[", "{"] },
  wordChars: "~#'!",
};

export interface Editor {
  uri: string;
  name: string;
  view: EditorView;
}

export interface Listener {
  edited(text: string): void;
  moved(): void;
}

/** The reader's text, and the file of a library that may be shown in its place. */
export class Editors {
  readonly own: Editor = { uri: URI, name: "text", view: viewIn("editor") };
  private readonly library: Editor = { uri: "", name: "", view: viewIn("library-editor") };
  active = this.own;

  constructor(
    private readonly checker: Checker,
    private readonly listener: Listener,
  ) {}

  /** With the cursor at its first hole, and nothing to undo. */
  open(text: string): void {
    this.load(this.own, text, [
      history(),
      closeBrackets(),
      completion(this.checker),
      EditorView.contentAttributes.of({ "aria-label": "Your text" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.listener.edited(state.doc.toString());
      }),
      symbolInput(),
    ]);
    const hole = text.replace(/--.*/g, (comment) => " ".repeat(comment.length)).indexOf(HOLE);
    this.own.view.dispatch({ selection: { anchor: Math.max(0, hole) }, scrollIntoView: true });
    this.activate(this.own);
  }

  goTo({ uri, range }: lsp.Location): void {
    if (uri !== URI && uri !== this.library.uri) {
      const name = uri.replace(/^.*?\/(?:library|corpus)\//, "");
      Object.assign(this.library, { uri, name });
      this.load(this.library, this.checker.source(uri) ?? "", [
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": name, inputmode: "none" }),
      ]);
      part("library-name", HTMLElement).textContent = name;
    }
    this.activate(uri === URI ? this.own : this.library);
    select(this.active.view, range);
  }

  back(): void {
    this.activate(this.own);
    this.own.view.focus();
  }

  /** As one step to undo. The cursor goes to the first hole that they write. */
  apply(edits: lsp.TextEdit[]): void {
    const { view } = this.own;
    const changes = edits.map(({ range, newText }) => ({
      ...spanOf(view.state.doc, range),
      insert: newText,
    }));
    const hole = firstNewHole(
      changes.map(({ from, to, insert }) => ({ offset: from, length: to - from, text: insert })),
    );
    const selection = hole === undefined ? undefined : { anchor: hole, head: hole + HOLE.length };
    view.dispatch({ changes, selection, annotations: isolateHistory.of("full") });
  }

  mark(found: lsp.Diagnostic[]): void {
    const { view } = this.own;
    const marks = found.map(({ range, message, code, severity = 1 }): Diagnostic => ({
      ...spanOf(view.state.doc, range),
      message: message as string,
      severity: code === "hole" ? "hint" : (SEVERITIES[severity - 1] ?? "error"),
    }));
    view.dispatch(setDiagnostics(view.state, marks));
  }

  private activate(editor: Editor): void {
    this.active = editor;
    part("editor", HTMLElement).hidden = editor !== this.own;
    part("library", HTMLElement).hidden = editor === this.own;
    this.listener.moved();
  }

  private load({ view, uri }: Editor, doc: string, more: Extension): void {
    const keys = [...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap];
    const extensions = [
      lineNumbers(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      hover(this.checker, uri),
      // With no completion on show, Tab leaves the editor.
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...keys]),
      EditorView.lineWrapping,
      EditorState.languageData.of(() => [LANGUAGE_DATA]),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged || selectionSet) this.listener.moved();
      }),
      more,
    ];
    view.setState(EditorState.create({ doc, extensions }));
    void cedille.then((it) => view.dispatch({ effects: StateEffect.appendConfig.of(it ?? []) }));
  }
}

function viewIn(id: string): EditorView {
  return new EditorView({ parent: part(id, HTMLElement) });
}
