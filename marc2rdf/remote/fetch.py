"""Searching a catalogue by SRU."""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Unpack

from lxml import etree

from marc2rdf import readers
from marc2rdf.errors import InputError, UsageError
from marc2rdf.pipeline.convert import convert
from marc2rdf.pipeline.options import Options, ReadOptions, Target, checked
from marc2rdf.pipeline.output import writing
from marc2rdf.pipeline.serialise import Serialiser, suffixes
from marc2rdf.pipeline.summary import Problem, Summary, merge
from marc2rdf.readers.marcxml import diagnostics
from marc2rdf.readers.pieces import Chunk, Foreign, Rejected
from marc2rdf.readers.xmlsyntax import PREFIX, declared_encoding
from marc2rdf.record import SUBFIELD, Record
from marc2rdf.remote.credentials import credentials_for
from marc2rdf.remote.http import RETRIES, TIMEOUT, Client, checked_url
from marc2rdf.remote.xml_replies import Page, get_page

CATALOGS = ("dnb", "dnb.dma", "zdb")
_DNB_SRU = "https://services.dnb.de/sru/"
_PAGE_SIZE = 100
_LAST_POSITION = 99_000
#: DNB's name for MARCXML, then that of most other servers.
_SCHEMAS = ("MARC21-xml", "marcxml")
_UNKNOWN_SCHEMA = re.compile(r"info:srw/diagnostic/1/6[67]\b")
_END_OF_HIT = re.compile(rb"</" + PREFIX + rb"recordData\s*>")
_COLLECTION = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'


def fetch(
    query: str | None,
    output: Target,
    *,
    isbn: str | None = None,
    idn: str | None = None,
    to: str | None = None,
    graph: str | None = None,
    catalog: str = "dnb",
    endpoint: str | None = None,
    schema: str | None = None,
    limit: int | None = None,
    timeout: float = TIMEOUT,
    retries: int = RETRIES,
    **options: Unpack[ReadOptions],
) -> Summary:
    """Write the hits of a CQL query as MARCXML, or as RDF if `to` or the extension of `output` names such a format."""
    if catalog not in CATALOGS:
        raise UsageError(f"There is no catalog {catalog!r}. There are: {', '.join(CATALOGS)}.")
    if limit is not None and limit < 1:
        raise UsageError("The limit has to be 1 or more.")
    settings, url = checked(options), endpoint or _DNB_SRU + catalog
    checked_url(url)
    with Client(url, credentials_for(url, environment=False), timeout, retries) as client:
        search = _Search(client, _cql(query, isbn, idn), schema, limit, settings)
        if to == "marcxml" or (to is None and graph is None and suffixes(output)[0] in ("", ".xml", ".marcxml")):
            return _write_marcxml(search, output, settings)
        if to is None and suffixes(output)[0] in (".mrc", ".marc", ".mrk"):
            raise UsageError("MARC is written only as MARCXML. End the name in .xml, or in that of an RDF format.")
        pages = (page.as_input(name) for name, page in search.pages())
        options["progress"] = None
        return convert(pages, output, to=to, graph=graph, **options)


def _cql(query: str | None, isbn: str | None, idn: str | None) -> str:
    terms = [f"({query})" if isbn or idn else query] if query and query.strip() else []
    for index, number in ("num", isbn), ("idn", idn):
        if number is not None:
            if not re.fullmatch("[0-9]+[0-9X]", bare := re.sub(r"[\s-]", "", str(number)).upper()):
                raise UsageError(f"{number!r} is no {'IDN' if index == 'idn' else 'ISBN'}.")
            terms.append(f"{index}={bare}")
    if not terms:
        raise UsageError("Give a CQL query, an ISBN or an IDN.")
    return " and ".join(terms)


class _Search:
    def __init__(self, client: Client, query: str, schema: str | None, limit: int | None, options: Options) -> None:
        self._client = client
        self._query = query
        self._schemas = [schema] if schema else list(_SCHEMAS)
        self._limit = limit
        self._progress = options.progress

    def pages(self) -> Iterator[tuple[str, Page]]:
        """Those that have hits, each with a name for messages."""
        page = self._page(0, self._limit or _PAGE_SIZE)
        if not (hits := page.text("numberOfRecords")).isdecimal():
            raise self._client.error("did not say how many hits there are")
        wanted = min(int(hits), self._limit or int(hits))
        if wanted > _LAST_POSITION:
            raise self._client.error(
                f"has {int(hits):,} hits, but pages through only {_LAST_POSITION:,}. "
                f"Narrow the query, for example by year, or take the first ones with --limit {_LAST_POSITION}"
            )
        done, before = 0, b""
        while done < wanted:
            ends = [match.end() for match in _END_OF_HIT.finditer(page.body)]
            if not ends or page.body == before:
                raise self._client.error(f"gave no more records after {done} of {wanted}")
            before = page.body
            if done + len(ends) > wanted:
                ends = ends[: wanted - done]
                page.body = page.body[: ends[-1]] + b"</record></records></searchRetrieveResponse>"
            yield f"{self._client.name} (from hit {done + 1})", page
            done += len(ends)
            if self._progress:
                self._progress(done, done, wanted)
            if done < wanted:
                page = self._page(done, wanted - done)

    def _page(self, done: int, remaining: int) -> Page:
        parameters = {
            "version": "1.1",
            "operation": "searchRetrieve",
            "query": self._query,
            "recordSchema": self._schemas[0],
            "startRecord": str(done + 1),
            "maximumRecords": str(min(_PAGE_SIZE, remaining)),
        }
        page = get_page(self._client, parameters, "searchRetrieveResponse")
        said = diagnostics(page.envelope)
        # A server may put a diagnostic in the place of each record. Beside records, that is a rejected record.
        in_place = [] if said or b"leader" in page.body else diagnostics(page.body)
        if not done and len(self._schemas) > 1 and (in_place or any(map(_UNKNOWN_SCHEMA.search, said))):
            del self._schemas[0]
            return self._page(done, remaining)
        if said or in_place:
            raise self._client.error(f"sent an {' / '.join(dict.fromkeys(said or in_place))[:1000]}")
        return page


def _write_marcxml(search: _Search, output: Target, options: Options) -> Summary:
    """Every kind of record is written, unmapped and unchanged."""
    summary = Summary()
    packed = Serialiser("marcxml", compress=suffixes(output)[1]).packed
    with ExitStack() as stack:
        write = stack.enter_context(writing(output))
        keep = stack.enter_context(writing(options.rejects)) if options.rejects is not None else None
        start = _COLLECTION
        for name, page in search.pages():
            elements = []
            chunk = Chunk(name, "marcxml", page.body, options.encoding, declared_encoding(page.body))
            for number, (first, end, found) in enumerate(readers.parse(chunk), 1):
                if isinstance(found, Record):
                    elements.append(_element(found))
                elif isinstance(found, Foreign):
                    raise InputError(f"{name} seems to be {found}, not MARC 21. Name another schema with --schema.")
                elif isinstance(found, Rejected):
                    problem = Problem("rejected", str(found), name, number, first, control_number=found.control_number)
                    if options.strict:
                        raise InputError(str(problem))
                    merge(summary, Summary(rejected=1, rejections=[problem]))
                    if keep:
                        keep(page.body[first:end] + b"\n")
            summary.converted += len(elements)
            write(packed(start + b"".join(elements)))
            start = b""
        write(packed(start + b"</collection>\n"))
    return summary


def _element(record: Record) -> bytes:
    root = etree.Element("record")
    etree.SubElement(root, "leader").text = record.leader
    for tag, data in record.fields:
        indicators, *subfields = data.split(SUBFIELD)
        if tag < "010" and not subfields:
            etree.SubElement(root, "controlfield", tag=tag).text = data
            continue
        field = etree.SubElement(root, "datafield", tag=tag, ind1=indicators[:1], ind2=indicators[1:2])
        for subfield in subfields:
            etree.SubElement(field, "subfield", code=subfield[0]).text = subfield[1:]
    return etree.tostring(root, encoding="utf-8", pretty_print=True)
