import MarkdownIt from "markdown-it";

/**
 * Whether a line of a literate file is outside its `cedille` blocks, as the server finds them.
 * The server is not asked, because a key that is typed cannot wait for it.
 */
export function isProse(markdown: string, line: number): boolean {
  const parser = new MarkdownIt("commonmark").disable("inline");
  return !parser.parse(markdown, {}).some(({ type, info, map, content }) => {
    if (type !== "fence" || !map || !/^\s*cedille(\s|$)/i.test(parser.utils.unescapeAll(info)))
      return false;
    return map[0] < line && line <= map[0] + content.replace(/\n$/, "").split("\n").length;
  });
}
