"""The GND: relations and dates"""

from functools import partial
from typing import get_args

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import gnd, headings, life_dates
from marc2rdf.mapping.meaning.authority_identity import own_kind
from marc2rdf.mapping.rule import Fields
from marc2rdf.mapping.rules.authority import gnd_rule_for_all
from marc2rdf.mapping.rules.authority.other_files import HEADING_SUBFIELDS, add_life_date, explain_relation

_KINSHIP = {
    "agrelon:hasChild": ("Sohn", "Tochter"),
    "agrelon:hasParent": ("Vater", "Mutter"),
    "agrelon:hasSibling": ("Bruder", "Schwester"),
    "agrelon:hasSpouse": ("Ehefrau", "Ehemann"),
}
#: A name that several persons share is in the domain of none of the ontology's relations.
_SHARED_NAME = "name"


def _own_kind(fields: Fields) -> str:
    return _SHARED_NAME if gnd.entity_codes(fields.record) == ["n"] else own_kind(fields.record) or _SHARED_NAME


@gnd_rule_for_all(
    "500 510 511 530 550 551",
    HEADING_SUBFIELDS + "0149i",
    ignores={"w": "Says that `$4` has the relation."},
    example="100 1_$aBeispiel, Erika\n500 1_$0(DE-588)1910000027$aMüller-Muster, Max$4bezf$9v:Ehemann\n"
    "550 __$aProf.$4akad\n551 __$0(DE-588)1910000094$aUlm$4ortg",
)
def relations(fields: Fields, out: Builder) -> None:
    """The property that `vocab/gnd-relations.tsv` has for the code in `$4` and for the kinds of both entities.

    Failing that, it is the property of the URI in `$4`, else a general relation, with a warning. A target without a
    link is text where the ontology has a property for that. Remarks and times in `$9` go on a `bf:Relation`, and
    those that name close kin also give an AgRelOn property.
    """
    fields.each(_RELATION[_own_kind(fields)])


def _relation(own: str, field: Field, out: Builder) -> None:
    field = gnd.standard(field)
    heading = headings.resolve(field, out.warn)
    codes, names = gnd.relation_codes(field)
    remarks = gnd.local(field, "v") + gnd.local(field, "Z")
    if not (relation := gnd.relation(codes, names, own, heading.kind)):
        if codes or names:
            out.warn("unknown relation", f"{(codes + names)[0]!r} in {field.tag} is kept as a general relation")
        relation = gnd.relation(["rela"], [], own, heading.kind)
        remarks = (field.all("i") or codes or names) + remarks
    if relation and relation.as_text and heading.label and not (heading.iri and relation.name):
        out.text(f"gndo:{relation.as_text}", heading.label)
        for remark in remarks:
            out.note(f"{heading.label}: {remark}", "relation")
        if heading.iri:
            out.add("gndo:relatedTerm", out.entity(heading))
    elif target := out.entity(heading):
        out.add(f"gndo:{relation.name}" if relation and relation.name else "dcterms:relation", target)
        explain_relation(remarks, target, out)
        for predicate, words in _KINSHIP.items() if "bezf" in codes else ():
            if any(remark in words for remark in remarks):
                out.add(predicate, target)


_RELATION = {kind: partial(_relation, kind) for kind in [*get_args(headings.Kind), _SHARED_NAME]}


@gnd_rule_for_all(
    "548",
    "a49",
    ignores={"iw": "Repeat the code of `$4` in words."},
    example="100 1_$aBeispiel, Erika\n548 __$a1850-1921$4datl\n548 __$a04.03.1850-XX.XX.1921$4datx\n"
    "548 __$a1880-1910$4datw",
)
def dates(fields: Fields, out: Builder) -> None:
    """Birth and death are typed, as exactly as the record knows them; an approximate one is text in brackets.

    The time that a body or place existed is split into its start and end. Other dates stay as they are written,
    under `gndo:associatedDate` if their code has no property for this kind of entity. Remarks in `$9` are notes,
    and leave the date typed even where they call it approximate.
    """
    own = _own_kind(fields)
    lives: dict[str, list[str]] = {"datx": [], "datl": []}
    for field in map(gnd.standard, fields):
        codes, names = gnd.relation_codes(field)
        for text in field.all("a"):
            if own == "person" and (code := next((code for code in codes if code in lives), None)):
                lives[code].append(text)
            else:
                _date(gnd.relation(codes, names, own, "date"), text, out)
            for remark in gnd.local(field, "v"):
                out.note(f"{text}: {remark}", "date")
    _life(lives["datx"], lives["datl"], out)


def _date(relation: gnd.Relation | None, text: str, out: Builder) -> None:
    if relation and "datb" in relation.codes and (span := life_dates.span(text)):
        out.text("gndo:dateOfEstablishment", span[0])
        out.text("gndo:dateOfTermination", span[1])
    else:
        out.text(f"gndo:{relation.name}" if relation else "gndo:associatedDate", text)


def _life(exact: list[str], years: list[str], out: Builder) -> None:
    for side, predicate in enumerate(["gndo:dateOfBirth", "gndo:dateOfDeath"]):
        days, rough = (
            [life_dates.german(span[side]) for span in map(life_dates.span, texts) if span and span[side]]
            for texts in (exact, years)
        )
        for date in [day for day in days if day.precision] or rough or days:
            add_life_date(predicate, date, out)
    for text in exact + years:
        if not life_dates.span(text):
            out.text("gndo:dateOfBirthAndDeath", f"[{text}]")
