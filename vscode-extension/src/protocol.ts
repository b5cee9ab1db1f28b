/** What the server adds to the Language Server Protocol. */
import type { Position, Range, TextDocumentIdentifier } from "vscode-languageclient";

export interface ContextEntry {
  name: string;
  classifier: string;
  erased: boolean;
  definition: string | null;
}

export interface Goal {
  range: Range;
  context: ContextEntry[];
  goal: string | null;
  classifier: string | null;
  erasure: string | null;
  normalForm: string | null;
  normalFormComplete: boolean;
  rewrite: { before: string; after: string } | null;
}

/** A name in `runs` that `unfolds` can be asked for under this `id`. */
export interface Formula {
  id: string;
  runs: { text: string; unfolds: boolean }[];
}

export interface Hypothesis {
  name: string;
  classifier: Formula | null;
  definition: Formula | null;
  erased: boolean;
  auxiliary: boolean;
}

export interface Panel {
  sequent: { goal: Formula | null; simplified: Formula | null; context: Hypothesis[] } | null;
  faulty: boolean;
  holes: { range: Range; goal: string | null }[];
  search: {
    range: Range;
    finding: { result: "proved" | "refuted" | "unknown"; text: string } | null;
  } | null;
  answer: {
    classifier: string | null;
    normalForm: string | null;
    normalFormComplete: boolean;
    error: string | null;
  } | null;
}

export type ReductionMode = "erase" | "head" | "normal";

export interface Reduction {
  range: Range;
  term: string;
  complete: boolean;
}

export type Strategy = "normal" | "cbn" | "cbv";

/** The term after `step` β-steps is `before + redex + after`; with no redex, it is a result. */
export interface Step {
  range: Range;
  step: number;
  before: string;
  redex: string | null;
  after: string;
}

/** An empty range means the term at that position. */
export interface TermLocation {
  textDocument: TextDocumentIdentifier;
  range: Range;
}

/** Unless it is `judged`, the `text` says why no statement is shown. */
export interface Statement {
  range: Range;
  status: "judged" | "not-judged" | "too-large";
  text: string;
}

export type ProveCommand = "cedille.prove" | "cedille.proveAll";

export function isProveCommand(command: string): command is ProveCommand {
  return command === "cedille.prove" || command === "cedille.proveAll";
}

export interface ProveTarget {
  textDocument: TextDocumentIdentifier & { version: number };
  position: Position;
}

export interface Requests {
  "cedille/expansion": {
    params: { textDocument: TextDocumentIdentifier; position: Position };
    result: { range: Range; text: string } | null;
  };
  "cedille/pureTerm": Requests["cedille/expansion"];
  "cedille/goal": {
    params: {
      textDocument: TextDocumentIdentifier;
      position: Position;
      range?: Range;
      normalForm?: boolean;
    };
    result: Goal | null;
  };
  "cedille/panel": {
    params: {
      textDocument: TextDocumentIdentifier;
      position: Position;
      unfold?: Record<string, string[]>;
      expression?: string;
    };
    result: Panel;
  };
  "cedille/reduce": { params: TermLocation & { mode: ReductionMode }; result: Reduction | null };
  "cedille/statement": {
    params: { textDocument: TextDocumentIdentifier; position: Position };
    result: Statement | null;
  };
  "cedille/step": {
    params: TermLocation & { strategy: Strategy; step: number };
    result: Step | null;
  };
}

export interface EditedState {
  uri: string;
  edited: boolean;
}

export interface CheckingStatus {
  checking: boolean;
}
