import type { PanelAction } from "../panel/messages";

export type Child = Node | string | false | null | undefined;

/** Builds an element. Strings become text nodes, so source text is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const built = document.createElement(tag);
  built.className = className;
  built.append(...children.filter((child): child is Node | string => Boolean(child)));
  return built;
}

export function section(title: string, ...children: Child[]): HTMLElement {
  const built = element("section", "", element("h2", "", title), ...children);
  built.ariaLabel = title;
  return built;
}

/** The action is an attribute and not a handler, so that `patch` carries it over. */
export function link(className: string, action: PanelAction, title: string, ...children: Child[]) {
  const built = element("button", `link ${className}`, ...children);
  built.dataset.action = JSON.stringify(action);
  built.title = title;
  return built;
}

export function actionAt(target: EventTarget | null): PanelAction | undefined {
  const action = (target as Element).closest<HTMLElement>("[data-action]")?.dataset.action;
  return action ? (JSON.parse(action) as PanelAction) : undefined;
}

/** Changes only what differs, which keeps the focus, the selection and what is opened. */
export function patch(shown: Node, wanted: Node): void {
  if (!(shown instanceof Element && wanted instanceof Element)) {
    if (shown.nodeValue !== wanted.nodeValue) shown.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of new Set([...shown.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (name === "open" || value === shown.getAttribute(name)) continue;
    if (value === null) shown.removeAttribute(name);
    else shown.setAttribute(name, value);
  }
  const [before, after] = [Array.from(shown.childNodes), Array.from(wanted.childNodes)];
  for (const [index, child] of after.entries()) {
    const old = before[index];
    if (!old) shown.append(child);
    else if (old.nodeName === child.nodeName) patch(old, child);
    else old.replaceWith(child);
  }
  for (const old of before.slice(after.length)) old.remove();
}
