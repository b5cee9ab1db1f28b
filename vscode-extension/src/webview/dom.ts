/** Builds an element. Strings become text nodes, so source text is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const built = document.createElement(tag);
  built.className = className;
  built.append(...children);
  return built;
}

export function section(title: string, ...children: Node[]): HTMLElement {
  const built = element("section", "", element("h2", "", title), ...children);
  built.ariaLabel = title;
  return built;
}
