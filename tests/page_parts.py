"""Finding things on the pages."""

from urllib.parse import quote

from support import iri


def title_page(number):
    return f"/title?iri={quote(iri(number), safe='')}"


def row(page, name):
    return page.locator(f"dt:text-is('{name}') + dd")
