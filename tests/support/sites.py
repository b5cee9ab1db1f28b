"""Reading the pages of `cedille-ls html`."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import TreeBuilder


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attributes):
        self.tree.start(tag, dict(attributes))
        if tag in ("meta", "link", "input"):
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def text(element):
    return "".join(element.itertext())


class Page:
    def __init__(self, path):
        reader = _Reader()
        reader.feed(path.read_text(encoding="utf-8"))
        self.root = reader.tree.close()
        self.title = text(self.root.find(".//h1"))
        self.ids = [each.get("id") for each in self.root.iterfind(".//*[@id]")]

    def all(self, name):
        return [each for each in self.root.iter() if name in each.get("class", "").split()]

    @property
    def source(self):
        return "".join(map(text, self.all("l")))

    @property
    def verdict(self):
        return text(self.all("verdict")[0].find("b"))

    def links(self, name):
        """Where each occurrence of a name in the code leads, with its tip."""
        tips = self.all("tips")[0]
        return [
            (each.get("href"), "|".join(map(text, tips[int(each.get("data-t"))])))
            for each in self.all("code")[0].iter("a")
            if each.text == name
        ]


def read_site(folder):
    """By file name. No anchor stands twice, and no link is dead or leads out of the folder."""
    pages = {path.name: Page(path) for path in Path(folder).glob("*.html")}
    for name, page in pages.items():
        assert len(page.ids) == len(set(page.ids))
        for link in {each.get("href") for each in page.root.iter("a")}:
            file, _, anchor = link.partition("#")
            target = pages[file or name]
            assert not anchor or unquote(anchor) in target.ids, (name, link)
    return pages
