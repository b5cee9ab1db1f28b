import { Inspector } from "../../panel/inspector";
import type { PanelState } from "../../panel/messages";
import type { ProveCommand } from "../../protocol";
import { element } from "../../webview/dom";
import { mountPanel } from "../../webview/panelView";
import type { Checker } from "../checker/checker";
import type { Editors } from "../editor/editors";
import { rangeAt, select, spanOf } from "../editor/positions";
import { part } from "./parts";

const SETTLE_MS = 150;

/** Mounts the extension's goal panel. The result has it follow the cursor. */
export function followGoals(
  checker: Checker,
  editors: Editors,
  prove: (command: ProveCommand) => void,
): () => void {
  const host = part("goals", HTMLElement);
  // Its styles are written for a page of their own.
  const page = element("div", "");
  const style = element("link", "");
  Object.assign(style, { rel: "stylesheet", href: new URL("panel.css", import.meta.url).href });
  host.attachShadow({ mode: "open" }).append(style, page);
  const inspector = new Inspector(checker, render);
  const show = mountPanel(page, (action) => {
    if (action.kind === "prove") prove(action.command);
    else if (action.kind === "go") select(editors.active.view, action.range);
    else void inspector.perform(action, refreshSoon);
  });
  let timer: number | undefined;

  function cursor() {
    const { doc, selection } = editors.active.view.state;
    return rangeAt(doc, selection.main);
  }

  function render(): void {
    const waiting = { notice: "Goals show here once the checker runs. You can type meanwhile." };
    const state = { ...inspector.state, ...(inspector.inspection ? {} : waiting) };
    show({ ...state, abbreviations: {}, cursor: cursor(), problems: problemsAtCursor() });
  }

  function problemsAtCursor(): PanelState["problems"] {
    const { state } = checker;
    const { line } = cursor().start;
    return (state.kind === "checked" && editors.active === editors.own ? state.diagnostics : [])
      .filter(({ code, severity = 1 }) => code !== "hole" && severity <= 2)
      .filter(({ range }) => range.start.line <= line && line <= range.end.line)
      .map(({ range, message, severity }) => ({
        range,
        message: message as string,
        isError: severity === 1,
      }));
  }

  function refresh(): void {
    const { uri, name, view } = editors.active;
    const { doc } = view.state;
    const inspection = inspector.inspect(
      checker.isRunning
        ? {
            uri,
            name,
            version: checker.version,
            selection: cursor(),
            textAt: (range) => doc.sliceString(spanOf(doc, range).from, spanOf(doc, range).to),
          }
        : undefined,
    );
    if (inspection) void inspection.load();
    else render();
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    timer = window.setTimeout(refresh, SETTLE_MS);
  }

  render();
  return refreshSoon;
}
