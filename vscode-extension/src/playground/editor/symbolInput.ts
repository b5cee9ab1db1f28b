import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Abbreviations } from "../../symbols/abbreviations";
import { AbbreviationTracker, type Edit } from "../../symbols/tracker";

/** Turns backslash abbreviations into symbols. */
export function symbolInput(): Extension {
  const tracker = new AbbreviationTracker(new Abbreviations({}));
  return EditorView.updateListener.of(({ view, state, changes, transactions }) => {
    // What undo or redo brings back must stay as it is.
    if (transactions.some((each) => each.isUserEvent("undo") || each.isUserEvent("redo"))) {
      tracker.clear();
      return;
    }
    const edits: Edit[] = [];
    changes.iterChanges((offset, end, _from, _to, text) =>
      edits.push({ offset, length: end - offset, text: text.toString() }),
    );
    tracker.edited(edits);
    tracker.cursorsMoved(view.hasFocus ? state.selection.ranges.map(({ head }) => head) : []);
    const due = tracker.replacements.map(({ offset, length, text }) => ({
      from: offset,
      to: offset + length,
      insert: text,
    }));
    if (due.length > 0) view.dispatch({ changes: due });
  });
}
