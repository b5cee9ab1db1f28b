/** What the extension and the goal panel's page say to each other. */
import type { Range } from "vscode-languageclient";
import type {
  Goal,
  Panel,
  ProveCommand,
  Reduction,
  ReductionMode,
  Step,
  Strategy,
} from "../protocol";

/** What the server said of one place. */
export interface Findings extends Partial<Panel> {
  /** File, line and column of the cursor. */
  location?: string;
  /** Why there is no goal to show. */
  notice?: string;
  goal?: Goal;
  /** The source of the term that the goal is about. */
  source?: string;
  /** The goal is from before the line was half typed. */
  held?: boolean;
  /** The answer to the last erase or normalise command at this cursor. */
  reduction?: Reduction & { mode: ReductionMode };
  step?: Step;
  stepError?: string;
}

/** What the user has asked of the panel, which lasts while the cursor moves. */
export interface Wishes {
  strategy: Strategy;
  unfold: Record<string, string[]>;
  expression: string;
  /** Whether the place of the normal form is on view. */
  normalForm: boolean;
}

export interface PanelState extends Findings, Wishes {
  cursor?: Range;
  /** The setting, for the expression box. */
  abbreviations: unknown;
  /** Those on the cursor's line, but for holes. */
  problems: { range: Range; message: string; isError: boolean }[];
}

export type PanelAction =
  | { kind: "ready" | "reset" | "back" | "forward" }
  | { kind: "strategy"; strategy: Strategy }
  | { kind: "unfold"; id: string; name: string }
  | { kind: "fold"; id: string }
  | { kind: "ask"; expression: string }
  | { kind: "normalForm"; isOnView: boolean }
  | { kind: "prove"; command: ProveCommand }
  | { kind: "go"; range: Range };
