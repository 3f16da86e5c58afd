"""Searching a catalogue by SRU, and writing the hits."""

import re
from contextlib import ExitStack
from typing import Unpack

from lxml import etree

from marc2rdf import readers
from marc2rdf.errors import InputError, UsageError
from marc2rdf.paths import with_home
from marc2rdf.pipeline.convert import convert
from marc2rdf.pipeline.options import Options, ReadOptions, Target, checked
from marc2rdf.pipeline.output import writing
from marc2rdf.pipeline.serialise import Serialiser, suffixes
from marc2rdf.pipeline.summary import Problem, Summary, add_warning, merge
from marc2rdf.readers import Chunk, Foreign, Rejected, ServerMessage
from marc2rdf.readers.xmlsyntax import declared_encoding
from marc2rdf.record import AUTHORITY, SUBFIELD, Record
from marc2rdf.remote.credentials import credentials_for
from marc2rdf.remote.http import RETRIES, TIMEOUT, Client, checked_url
from marc2rdf.remote.sru import Search

CATALOGS = ("dnb", "dnb.dma", "zdb", "authorities")
_DNB_SRU = "https://services.dnb.de/sru/"
_QUOTED_OR_SORTING = re.compile(r'(?i)"(?:\\.|[^"\\])*"|[=<>]\s*sortby\b|(?P<sorting>(?<![^\s)"])sortby\s)')
_COLLECTION = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'


def fetch(
    query: str | None,
    output: Target,
    *,
    isbn: str | None = None,
    idn: str | None = None,
    to: str | None = None,
    graph: str | None = None,
    comments: bool = False,
    catalog: str = "dnb",
    endpoint: str | None = None,
    schema: str | None = None,
    limit: int | None = None,
    timeout: float = TIMEOUT,
    retries: int = RETRIES,
    **options: Unpack[ReadOptions],
) -> Summary:
    """Write the hits of a CQL query as MARCXML, or as RDF or CSV if `to` or the extension of `output` says so."""
    if catalog not in CATALOGS:
        raise UsageError(f"There is no catalog {catalog!r}. There are: {', '.join(CATALOGS)}.")
    if limit is not None and limit < 1:
        raise UsageError("The limit has to be 1 or more.")
    settings, url = checked(options), endpoint or _DNB_SRU + catalog
    checked_url(url)
    output, to = with_home(output), to or ("turtle" if comments and not suffixes(output)[0] else None)
    with Client(url, credentials_for(url, environment=False), timeout, retries) as client:
        search = Search(client, _cql(query, isbn, idn), schema, limit, settings)
        if to == "marcxml" or (to is None and graph is None and suffixes(output)[0] in ("", ".xml", ".marcxml")):
            if comments:
                raise UsageError("Only the format turtle can have comments.")
            summary = _write_marcxml(search, output, settings)
        elif to is None and suffixes(output)[0] in (".mrc", ".marc", ".mrk"):
            raise UsageError("MARC is written only as MARCXML. End the name in .xml, .csv or that of an RDF format.")
        else:
            options["progress"] = None
            options["include"] = (
                settings.including(AUTHORITY) if catalog == "authorities" else settings
            ).settings.include
            pages = (page.as_input(name) for name, page in search.pages())
            summary = convert(pages, output, to=to, graph=graph, comments=comments, **options)
        for problem in summary.problems:
            problem.cause = client.hidden_in(problem.cause)
        return summary


def _cql(query: str | None, isbn: str | None, idn: str | None) -> str:
    search, sorting = _split_off_sorting(query or "")
    terms = [f"({search})" if isbn or idn else search] if search else []
    for index, number in ("num", isbn), ("idn", idn):
        if number is not None:
            if not re.fullmatch("[0-9]+[0-9X]", bare := re.sub(r"[\s-]", "", str(number)).upper()):
                raise UsageError(f"{number!r} is no {'IDN' if index == 'idn' else 'ISBN'}.")
            terms.append(f"{index}={bare}")
    if not terms:
        raise UsageError("Give a CQL query, an ISBN or an IDN.")
    return f"{' and '.join(terms)} {sorting}".rstrip()


def _split_off_sorting(query: str) -> tuple[str, str]:
    """`sortby` has to end the whole query, outside all brackets."""
    start = next((match.start() for match in _QUOTED_OR_SORTING.finditer(query) if match["sorting"]), len(query))
    return query[:start].strip(), query[start:]


def _write_marcxml(search: Search, output: Target, options: Options) -> Summary:
    """Every kind of record is written, unmapped."""
    summary = Summary()
    packed = Serialiser("marcxml", compress=suffixes(output)[1]).packed
    with ExitStack() as stack:
        write = stack.enter_context(writing(output))
        keep = stack.enter_context(writing(options.rejects)) if options.rejects is not None else None
        start = _COLLECTION
        for name, page in search.pages():
            elements = []
            chunk = Chunk(name, "marcxml", page.body, options.encoding, declared_encoding(page.body))
            chunk.replace_bad_bytes = options.replace_bad_bytes
            number = 0
            for first, end, found in readers.parse(chunk):
                if isinstance(found, ServerMessage):
                    add_warning(summary, Problem("message from the server", found.text, name))
                    continue
                number += 1
                if isinstance(found, Record):
                    elements.append(_element(found))
                    for kind, detail in found.notices:
                        add_warning(summary, Problem(kind, detail, name, number, first, None, found.control_number))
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
