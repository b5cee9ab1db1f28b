import { type CancellationToken, CancellationTokenSource } from "vscode-jsonrpc";
import type { Range } from "vscode-languageclient";
import { messageOf } from "../errors";
import type { ReductionMode, Requests, TermLocation } from "../protocol";
import type { Findings, Wishes } from "./messages";

export interface Asked {
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token: CancellationToken,
  ): Promise<Requests[Method]["result"]>;
}

/** A selection in any editor. */
export interface Place {
  uri: string;
  /** What the user knows the document by. */
  name: string;
  version: number;
  selection: Range;
  textAt(range: Range): string;
}

/** What is known about one selection in one version of a document. */
export class Inspection {
  /** Those of the inspection before, until the server answers: the panel is never blank in between. */
  findings: Findings;
  private readonly term: TermLocation;
  private readonly cancellation = new CancellationTokenSource();
  /** Whether an edit led here, and the cursor has stayed on its line since. */
  private readonly isTyping: boolean;
  /** Ahead of the step on show while clicks outrun the server. */
  private wantedStep = 0;
  private stepRequests = 0;
  private loads = 0;

  constructor(
    private readonly server: Asked,
    private readonly place: Place,
    private readonly wishes: Wishes,
    previous: Inspection | undefined,
    private readonly changed: () => void,
  ) {
    const { uri, version, selection } = place;
    this.term = { textDocument: { uri }, range: selection };
    this.findings = { ...previous?.findings, reduction: undefined };
    this.isTyping =
      previous?.place.uri === uri &&
      (previous.place.version !== version ||
        (previous.isTyping && previous.place.selection.start.line === selection.start.line));
  }

  isAbout(other: Place): boolean {
    const key = ({ uri, version, selection }: Place) => JSON.stringify([uri, version, selection]);
    return key(other) === key(this.place);
  }

  cancel(): void {
    this.cancellation.cancel();
  }

  /** Shows all the answers at once, so that nothing comes and goes. */
  async load(): Promise<void> {
    const load = ++this.loads;
    const { line, character } = this.place.selection.start;
    const location = `${this.place.name}:${line + 1}:${character + 1}`;
    const news = await this.ask().catch((error: unknown) => ({ notice: messageOf(error) }));
    if (load !== this.loads || this.cancellation.token.isCancellationRequested) return;
    this.findings = { ...news, location, reduction: this.findings.reduction };
    this.changed();
  }

  private async ask(): Promise<Findings> {
    const { token } = this.cancellation;
    const { unfold, expression, normalForm } = this.wishes;
    const params = { textDocument: this.term.textDocument, position: this.term.range.start };
    const [goal, panel] = await Promise.all([
      this.server.request("cedille/goal", { ...params, ...this.term, normalForm }, token),
      this.server.request("cedille/panel", { ...params, unfold, expression }, token),
    ]);
    const last = this.findings;
    if (this.isTyping && panel.faulty && !panel.sequent?.goal && last.sequent?.goal) {
      return {
        ...last,
        holes: panel.holes,
        search: panel.search,
        answer: panel.answer,
        held: true,
      };
    }
    return {
      ...panel,
      ...(goal?.erasure ? await this.step(this.wantedStep) : {}),
      goal: goal ?? undefined,
      source: goal ? this.place.textAt(goal.range) : undefined,
      notice: goal ? undefined : "No term at the cursor.",
    };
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
    const outcome = await this.step(wanted);
    if (request !== this.stepRequests) return;
    this.wantedStep = outcome.step?.step ?? 0;
    this.update(outcome);
  }

  private step(step: number): Promise<Pick<Findings, "step" | "stepError">> {
    const params = { ...this.term, strategy: this.wishes.strategy, step };
    return this.server.request("cedille/step", params, this.cancellation.token).then(
      (found) => ({ step: found ?? undefined, stepError: undefined }),
      (error: unknown) => ({
        step: step > 0 ? this.findings.step : undefined,
        stepError: messageOf(error),
      }),
    );
  }

  private update(news: Findings): void {
    if (this.cancellation.token.isCancellationRequested) return;
    Object.assign(this.findings, news);
    this.changed();
  }
}
