import { messageOf } from "../../errors";
import { element } from "../../webview/dom";
import { tell } from "../page/notice";
import { allDrafts, type Draft, readDraft, saveDraft } from "./drafts";
import { EXAMPLES } from "./examples";
import { isLink, textOf } from "./link";

const EMPTY = "{-# extended #-}\nmodule scratch.\nimport std.\n\n";

/** Which text is open. The tab's history holds it, so that a reload and Back find it. */
interface Choice {
  draft?: string;
  example?: string;
  isNew?: boolean;
  isShared?: boolean;
}

/** The menu of texts. An edit to an example or to a link's text becomes a new draft. */
export class Shelf {
  private choice: Choice = {};
  /** As it was opened or last saved. */
  private text = "";
  private openings = 0;

  constructor(
    private readonly menu: HTMLSelectElement,
    private readonly show: (text: string) => void,
  ) {
    menu.onchange = () => {
      history.pushState(JSON.parse(menu.value), "", location.pathname);
      void this.open();
    };
    addEventListener("popstate", () => void this.open());
    addEventListener("storage", () => this.list());
  }

  /** Opens what the address and the history name. */
  async open(): Promise<void> {
    const opening = ++this.openings;
    const shared = isLink(location.hash) ? await textOf(location.hash).catch(refuse) : undefined;
    if (opening !== this.openings) return;
    [this.choice, this.text] =
      shared === undefined
        ? resolve((history.state ?? {}) as Choice)
        : [{ isShared: true }, shared];
    this.text = this.text.replace(/\r\n?/g, "\n");
    history.replaceState(this.choice, "");
    this.list();
    this.show(this.text);
  }

  edited(text: string): void {
    try {
      const draft = saveDraft(this.choice.draft, this.text, text);
      if (draft !== this.choice.draft) history.replaceState({ draft }, "", location.pathname);
      [this.choice, this.text] = [{ draft }, text];
      this.list();
    } catch {
      tell("This browser does not let the text be saved. Use Share to keep it.");
    }
  }

  private list(): void {
    const option = (title: string, choice: Choice) => new Option(title, JSON.stringify(choice));
    const group = (label: string, options: HTMLOptionElement[]) =>
      Object.assign(element("optgroup", "", ...options), { label });
    const drafts = allDrafts().map((each) => option(titleOf(each), { draft: each.id }));
    const examples = EXAMPLES.map(({ title, name }) => option(title, { example: name }));
    this.menu.replaceChildren(
      ...(this.choice.isShared ? [option("From a link", this.choice)] : []),
      group("Your texts", [option("New text", { isNew: true }), ...drafts]),
      group("Examples", examples),
    );
    this.menu.value = JSON.stringify(this.choice);
  }
}

/** With no choice, it is the latest draft, or else the first example. */
function resolve(choice: Choice): [Choice, string] {
  if (choice.isNew) return [choice, EMPTY];
  const example = EXAMPLES.find(({ name }) => name === choice.example);
  if (example) return [choice, example.text];
  if (choice.draft) return [choice, readDraft(choice.draft)?.text ?? ""];
  const [latest] = allDrafts();
  return latest ? [{ draft: latest.id }, latest.text] : resolve({ example: EXAMPLES[0].name });
}

function titleOf({ text, saved }: Draft): string {
  const name = /^module\s+([^\s.]{1,30})/m.exec(text)?.[1] ?? "text";
  return `${name}, ${new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`;
}

function refuse(error: unknown): undefined {
  tell(`The link was not opened. ${messageOf(error)}`);
}
