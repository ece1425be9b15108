"""Read a report back, as its reader would."""

import io
import json
from html.parser import HTMLParser

import openpyxl

ODD_NAMES = ("=1+1", "<b>x</b>", "</script><i>y</i>", "![z](http://127.0.0.1/z.png)", "{{ 7 }} {0}")


class Brief(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts, self.rows, self.figures = [], [], [], []
        self.source = data.decode()
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])

    def handle_data(self, data):
        if not data.strip():
            return
        tag, attributes = self.tags[-1]
        if attributes.get("type") == "application/json":
            self.figures.append(json.loads(data))
        elif tag not in ("script", "style"):
            self.texts.append(data.strip())
            if tag in ("td", "th") and self.rows:
                self.rows[-1].append(data)

    @property
    def text(self):
        return "\n".join(self.texts)

    @property
    def first_page(self):
        """Its words, on one line."""
        html = self.source.partition('<section class="first">')[2].partition("</section>")[0]
        return " ".join(Brief(html.encode()).text.split())

    @property
    def links(self):
        return [attributes["href"] for tag, attributes in self.tags if tag == "a"]


def sheets(data):
    """Each sheet's rows, by header. No cell may be a formula."""
    found = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(data)):
        assert all(cell.data_type != "f" for row in sheet.iter_rows() for cell in row)
        headers, *rows = sheet.values
        found[sheet.title] = [dict(zip(headers, row, strict=True)) for row in rows]
    return found
