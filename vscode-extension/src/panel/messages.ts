/** What the extension and the goal panel's page say to each other. */
import type { Goal, Reduction, ReductionMode, Step, Strategy } from "../protocol";

export interface PanelState {
  /** File, line and column of the cursor. */
  location?: string;
  /** Why there is no goal to show. */
  notice?: string;
  goal?: Goal;
  /** The source of the term that the goal is about. */
  source?: string;
  /** The answer to the last erase or normalise command at this cursor. */
  reduction?: Reduction & { mode: ReductionMode };
  strategy: Strategy;
  step?: Step;
  stepError?: string;
}

export type PanelAction =
  { kind: "ready" | "reset" | "back" | "forward" } | { kind: "strategy"; strategy: Strategy };
