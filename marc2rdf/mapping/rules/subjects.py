"""Subjects and keywords"""

from typing import NamedTuple

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import (
    chains,
    classes,
    forms,
    heading_parts,
    headings,
    keyword_kinds,
    keywords,
    periods,
    roles,
)
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.rules.classification import add_class, add_dewey
from marc2rdf.mapping.rules.titles import WORK_SUBFIELDS
from marc2rdf.mapping.text import join

_HEADING = "abcdgnqvxyz2" + WORK_SUBFIELDS


@rule(
    "600 610 611 630 647 648 650 651 654 656 657 658 662 688",
    _HEADING + "ej34",
    ignores={"u": "The affiliation of someone whom the resource is about."},
    example="650 _7$0(DE-588)4019286-6$aGarten$9rswk-swf$2gnd\n650 _0$aGardening$zGermany\n"
    "600 10$3Plates$aMuster, Max$edepicted\n658 __$aPlant care$2local",
)
def subject(field: Field, out: Builder) -> None:
    """What the resource is about. Subdivisions that are no part of an entity's name also give the whole string as text.

    Unlinked GND terms that " ; " joins in one 650 are several subjects. So are components with links of their own, but
    a form (`$v`) is a genre, as is a term such as Hochschulschrift where the record shows it to be the resource's own
    form. That goes for LCSH's "Operas" on a score, "Short stories" on fiction and the others of
    `vocab/form-headings.tsv`, and for any heading with `$v` Specimens. A curriculum objective (658) is what the
    resource teaches. A role, such as depicted, is stated too, and with `$3` a part of the resource has the subject.
    """
    for each in [field] if field.tag in ("654", "662") else heading_parts.separate(field):
        _subject(each, out)


def _subject(field: Field, out: Builder) -> None:
    is_subdivided = field.has_any("vxyz")
    components = heading_parts.linked_components(field) if is_subdivided else []
    if components:
        is_concept = headings.kind_of(field) in headings.CONCEPTS
        field = heading_parts.without_links(field) if is_concept else _with_subdivisions(components.pop(0), field)
    heading = headings.resolve(field, out.warn)
    source = None if heading.iri or heading.kind not in headings.CONCEPTS else headings.vocabulary(field)
    # Each heading, and whether it is a form.
    found = [(heading, False)]
    if field.tag == "650" and not heading.iri and not source:
        found = headings.unlinked_terms(heading)
    whole = headings.subdivided(field, heading) if is_subdivided else None
    if whole and (string := headings.of_whole_string(heading, whole)):
        found.append((string, False))
    found += [(headings.resolve(each, out.warn), each.tag == "655") for each in components if each.has_any("01")]
    for each, is_form in found:
        is_form = is_form or forms.is_own_form(field, each)
        predicate = "bf:genreForm" if is_form else "schema:teaches" if field.tag == "658" else "dcterms:subject"
        out.of_part(field, predicate, out.entity(each, source))
    out.text("dc:subject", whole)
    if field.has_any("ej4"):
        _roles(field, out.entity(found[0][0], source), out)


def _with_subdivisions(name: Field, field: Field) -> Field:
    return name.with_subfields(name.subfields + [each for each in field.subfields if each[0] in "vxyz"])


def _roles(field: Field, node: str | None, out: Builder) -> None:
    codes, terms = roles.relators(field, out.warn)
    for code in codes:
        out.add(f"marcRole:{code}", node)
    if terms and node:
        out.note(join(terms, "; "), "role of a subject", [("rdf:value", node)])


@rule(
    "653",
    "a01",
    example="653 __$aKompost; Mulch$a(Zielgruppe)ab 8 Jahre$a(Produktform)Hardback$a(VLB-WN)1421: Ratgeber/Garten"
    "$a(Produktrabattgruppe)N3\n653 _6$aRatgeber",
)
def keyword(field: Field, out: Builder) -> None:
    """Each keyword, also of a list; with the second indicator 6 it is a genre.

    Without that indicator, the rest of the record shows whether a word such as "Roman" or "Festschrift" is its own
    form, and whether "Bestseller" or a publisher's name only helps to sell it; `vocab/keyword-kinds.tsv` has the words.
    "Ab 3 Jahre" is an audience. Its ISBN, "Open Access" and the names of its people and publishers are notes, unless
    the title or a heading names them, or the form may be about its maker, as a biography or a catalogue is. So is
    its series, in fiction or if that has three words or more. Where a novel's keywords advertise, those in the manner
    of "max-muster" and the years from 2010 to 2029 are notes too.

    A prefix in brackets marks the book trade's audience, format, class or other data, or names a thesaurus;
    `vocab/keyword-prefixes.tsv` says which. After an unknown prefix a code is a class, and other text is a note.
    """
    for code, text in field.subfields:
        if code == "a":
            _keyword(keywords.in_record(text, field), field, out)
    if field.get("0") or field.get("1"):
        _linked_keywords(field, out)


def _linked_keywords(field: Field, out: Builder) -> None:
    for each in heading_parts.separate(field):
        if each.has_any("01"):
            label = keywords.read(each["a"]).text if "a" in each else ""
            node = out.entity(headings.resolve(each, out.warn, label=label))
            out.add("bf:genreForm" if field.indicator2 == "6" else "dcterms:subject", node)


def _keyword(found: keywords.Keyword, field: Field, out: Builder) -> None:
    kind, prefix, text = found
    if kind == "keyword":
        listed = keywords.listed(text, may_have_commas=field.indicator2 in "1235")
        if len(listed) > 1 and listed[0] == text and field.indicator2 == " ":
            listed = keyword_kinds.without_mixed_list(listed, text, field)
        for each in listed:
            _free_keyword(each, prefix, field, out)
    elif kind == "audience":
        out.text("rdau:P60520", text)
    elif kind == "format":
        code, caption = classes.captioned(text) if ": " in text else (None, None)
        out.text("dc:format", caption or text)
        if code and caption:
            add_class(code, caption, prefix, out)
    elif kind == "note":
        out.note(text, prefix or "")
    else:
        notation, caption = classes.captioned(text)
        add_class(notation, caption, prefix, out)
        if prefix and kind in ("ddc", "category"):
            add_dewey(notation, prefix, kind == "category", out)


def _free_keyword(text: str, thesaurus: str | None, field: Field, out: Builder) -> None:
    stated = field.indicator2
    kind = keyword_kinds.of(text, field) if stated == " " else "form" if stated == "6" else "topic"
    if kind == "topic":
        out.text("dc:subject", text)
    elif kind == "trade":
        out.note(text, "trade keyword")
    elif kind == "audience":
        out.text("rdau:P60520", text)
    elif stated == " " or not field.has_any("01"):
        out.add("bf:genreForm", out.entity(Heading("topic", text), thesaurus))


@rule("045", "abc", example="045 2_$aw8x3$bd1885$bd1932")
def period_of_content(field: Field, out: Builder) -> None:
    """The time that the resource is about, with its code and in words."""
    for code, label in periods.in_field(field):
        if not label:
            out.warn("unknown code", f"time period {code!r} in 045")
        links = [("bf:code", out.value(code))]
        out.node("dcterms:temporal", "period", [("rdfs:label", label)], "dcterms:PeriodOfTime", links=links)


class _Member(NamedTuple):
    slot: chains.Slot
    nodes: list[str]
    labels: list[str]
    is_subject: bool


@rule_for_all(
    "689",
    _HEADING + "eAD",
    example="689 00$0(DE-588)4061529-7$Dg$aUlm\n689 01$Az$aGeschichte 1800-1900\n689 02$Af$aQuelle\n689 0_$5DE-101",
)
def subject_chains(fields: Fields, out: Builder) -> None:
    """Each member is a subject, and so is each chain of two or more, with its members in order.

    A form (`$Af`) is a genre instead, and so is a chain of nothing else. The venue of a conference is only a member.
    """
    members = fields.each(_member)
    slots = {position: each.slot for position, each in enumerate(members) if each.nodes or each.slot[1] == " "}
    for positions in chains.in_order(slots, fields):
        chain = [members[position] for position in positions]
        label = " ; ".join([text for member in chain for text in member.labels])
        components = [("madsrdf:componentList", out.ordered([node for member in chain for node in member.nodes]))]
        predicate = "dcterms:subject" if any(member.is_subject for member in chain) else "bf:genreForm"
        out.node(predicate, "chain", [("rdfs:label", label)], "madsrdf:ComplexSubject", links=components)


def _member(field: Field, out: Builder) -> _Member:
    found = [headings.resolve(each, out.warn) for each in heading_parts.separate(chains.with_term_in_a(field))]
    nodes = [*filter(None, map(out.entity, found))]
    is_form = field.get("A") == "f" or forms.is_own_form(field, found[0])
    is_venue = chains.is_venue(field)
    for node in () if is_venue else nodes:
        out.add("bf:genreForm" if is_form else "dcterms:subject", node)
    slot = field.indicator1, field.indicator2
    return _Member(slot, nodes, [each.label for each in found if each.label], not is_form and not is_venue)
