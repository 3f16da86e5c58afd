"""What files hold: a census of their records, taken with the same rules that would convert them."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from contextlib import closing
from dataclasses import asdict, dataclass, field
from typing import Any, Unpack

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.mapping.meaning import headings
from marc2rdf.mapping.meaning.identity import DNB, ZDB
from marc2rdf.mapping.text import tidy
from marc2rdf.pipeline.options import ReadOptions, checked
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.work import Mapped
from marc2rdf.readers.sources import Source
from marc2rdf.record import AUTHORITY, HOLDINGS, TITLE
from marc2rdf.terms import ABOUT, PREFIXES, RESOURCE, Blocks, expand
from marc2rdf.vocabulary import ACCESS, table

_EXAMPLES = 5
_HEADING_TAGS = frozenset("100 110 111 130 240 600 610 611 630 648 650 651 655 688 689 700 710 711 730 751".split())
_SUBFIELD_CODES = re.compile("\x1f([^\x1f])").findall
_SUBJECT_PREDICATES = ("dcterms:subject", "dc:subject")
_STATUSES = ("mapped", "ignored", "unmapped")


@dataclass(slots=True)
class _Census:
    #: By section, then key.
    counts: Counter[tuple[str, ...]] = field(default_factory=Counter)
    #: By kind of warning: file, record number, 001 and cause.
    examples: dict[str, list[dict[str, Any]]] = field(default_factory=dict)


def report(source: Source, **options: Unpack[ReadOptions]) -> dict[str, Any]:
    """What these records hold, what of it is mapped, and what is wrong, as data that can be written as JSON."""
    run = Run(source, checked(options), _take_census)
    total = _Census()
    with closing(run.products()) as parts:
        for part in parts:
            total.counts.update(part.counts)
            for kind, examples in part.examples.items():
                placed = [
                    {"file": run.file} | each | {"record": each["record"] + run.records_before} for each in examples
                ]
                if kind in total.examples or len(total.examples) < 100:
                    total.examples[kind] = (total.examples.get(kind, []) + placed)[:_EXAMPLES]
    summary = run.summary

    def section(name: str) -> dict[str, int]:
        return {key[1]: count for key, count in total.counts.most_common() if key[0] == name}

    linked, all_headings = section("linked"), section("heading")
    by_kind: dict[str, dict[str, Any]] = {}
    for kind, converted in section("converted").items():
        fields = _fields(total.counts, [kind])
        by_kind[kind] = {"converted": converted, "fields": fields, "local_fields": _local_fields(fields, kind)}
    return {
        "records": {name: getattr(summary, name) for name in ("read", "converted", "deleted", "skipped", "rejected")},
        "kinds": {TITLE: 0} | section("kind") | summary.skipped_by_kind,
        "types": section("type"),
        "cataloguing_rules": section("rules"),
        "fields": _fields(total.counts, by_kind),
        "local_fields": sorted({tag for each in by_kind.values() for tag in each["local_fields"]}),
        "by_kind": by_kind,
        "headings": {
            "total": sum(all_headings.values()),
            "linked_to_gnd": sum(linked.values()),
            "by_tag": {
                tag: {"total": count, "linked_to_gnd": linked.get(tag, 0)}
                for tag, count in sorted(all_headings.items())
            },
        },
        "access_rights": section("access"),
        "machine_made_subjects": {"subjects": 0, "records": 0}
        | section("machine")
        | {"by_process": section("process")},
        "warnings": [
            {
                "kind": each.kind,
                "count": each.count,
                "examples": total.examples.get(each.kind) or [{"file": each.file, "cause": each.cause}],
            }
            for each in summary.warnings
        ],
        "rejections": [asdict(each) for each in summary.rejections],
        "truncated": [asdict(each) for each in summary.truncated],
    }


def _local_fields(tags: Iterable[str], kind: str) -> list[str]:
    if kind == TITLE:
        return sorted(set(tags) - {row["tag"] for row in table("marc-fields")})
    # MARC leaves the tags with a 9 to local use.
    return sorted(tag for tag in tags if "9" in tag or not tag.isdigit())


def _fields(counts: Counter[tuple[str, ...]], kinds: Container[str]) -> dict[str, Any]:
    """A local field can be mapped in DNB's records and not in others; the worse status is shown."""
    fields: dict[str, Any] = {}
    for key in sorted(
        (key for key in counts if key[0] == "field" and key[4] in kinds),
        key=lambda key: (key[1:3], _STATUSES.index(key[3])),
    ):
        _, tag, code, status, _ = key
        entry = fields.setdefault(tag, {"count": 0, "status": status, "subfields": {}})
        if code:
            entry = entry["subfields"].setdefault(code, {"count": 0})
        entry["count"] += counts[key]
        entry["status"] = status
    return fields


def _take_census(records: Iterator[Mapped], mapper: Mapper) -> _Census:
    census = _Census()
    uses: Counter[tuple[str, str, bool, str]] = Counter()
    for mapped in records:
        for kind, cause in mapped.notices:
            examples = census.examples.setdefault(kind, [])
            if len(examples) < _EXAMPLES:
                examples.append(
                    {"record": mapped.number, "control_number": mapped.record.control_number, "cause": cause}
                )
        fields, kind = mapped.record.fields, mapped.description.kind
        census.counts["kind", kind] += 1
        if mapped.description.deleted:
            continue
        census.counts["converted", kind] += 1
        from_dnb = _is_from_dnb(mapped, mapper.settings.agency)
        uses.update((tag, code, from_dnb, kind) for tag, data in fields for code in ["", *_SUBFIELD_CODES(data)])
        if kind == TITLE:
            census.counts.update(_facts_of_fields(fields))
            census.counts.update(_facts_of_triples(mapped.description.blocks))
    for (tag, code, from_dnb, kind), count in uses.items():
        census.counts["field", tag, code, mapper.rulebook.status(tag, code, from_dnb, kind), kind] += count
    return census


def _is_from_dnb(mapped: Mapped, default_agency: str | None) -> bool:
    """Whether the rules for DNB's local fields, or those for the GND, apply."""
    iri, kind = mapped.description.iri, mapped.description.kind
    if kind == AUTHORITY:
        return iri.startswith(PREFIXES["gnd"])
    agency = tidy(dict(mapped.record.fields).get("003", "")) or default_agency
    return agency == DNB or (agency == ZDB and kind == HOLDINGS) or iri.startswith(PREFIXES["dnb"])


def _facts_of_fields(fields: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    conventions = [name.lower() for tag, data in fields if tag == "040" for name in Field(tag, data).all("e")]
    yield "rules", "rda" if "rda" in conventions else conventions[0][:30] if conventions else "not stated"
    for tag, data in fields:
        if tag in _HEADING_TAGS:
            heading = headings.resolve(Field(tag, data), lambda *_: None)
            if heading.label or heading.iri:
                yield "heading", tag
                if heading.gnd_number:
                    yield "linked", tag


def _facts_of_triples(blocks: Blocks) -> Iterator[tuple[str, str]]:
    values: dict[tuple[str, str], list[str]] = {}
    for subject, statements in blocks.items():
        for predicate, value in statements:
            values.setdefault((subject, predicate), []).append(value)
    for name in values.get((RESOURCE, "rdf:type"), ()):
        yield "type", name.partition(":")[2] if name[0] != "<" else name
    rights = [
        ACCESS.find(expand(value)) for value in values.get((RESOURCE, "dcterms:accessRights"), ()) if value[0] != '"'
    ]
    for name in [concept.english for concept in rights if concept] or ["not stated"]:
        yield "access", name
    processes = [
        values.get((activity, "rdfs:label"), ['"unnamed"'])[0][1:-1]
        for statement in values.get((ABOUT, "dcterms:provenance"), ())
        for activity in values.get((statement, "prov:wasGeneratedBy"), ())
        if values[statement, "rdf:predicate"][0] in _SUBJECT_PREDICATES
        and "dnbt:AutomatedActivity" in values[activity, "rdf:type"]
    ]
    for process in processes:
        yield from (("machine", "subjects"), ("process", process[:60]))
    if processes:
        yield "machine", "records"
