"""The parts that a contents note or a compilation's title lists."""

from typing import Literal, NamedTuple

from marc2rdf.mapping.field import Field

Detail = tuple[Literal["responsibility", "note"], str]


class Part(NamedTuple):
    #: Empty if the field has details but no title.
    title: str
    details: list[Detail]


def parts_in(field: Field, title_code: str, responsibility_code: str) -> list[Part]:
    """`$g` is a number before its title or a duration after it. Dashes between parts show which, else the first one."""
    subfields = field.as_written().subfields
    codes = "".join(code for code, _ in subfields)
    dashed = any(text.replace(" ", "").endswith("--") for _, text in subfields[:-1])
    numbered = not dashed and codes.find("g") < codes.find(title_code)
    parts: list[Part] = []
    before: list[Detail] = []
    between_parts = True
    for code, punctuated in subfields:
        text = field.unpunctuated(punctuated).removesuffix(" --")
        if code == title_code and text:
            title, _, responsibility = text.partition(" / ")
            parts.append(Part(title, [*before, ("responsibility", responsibility)]))
            before, between_parts = [], False
        elif code == responsibility_code:
            (parts[-1].details if parts else before).append(("responsibility", text))
        elif code == "g":
            (before if numbered or between_parts else parts[-1].details).append(("note", text))
        between_parts |= punctuated.endswith("--")
        if len(before) > 1 and punctuated.endswith("--"):  # a part without a title: "$gFinale$g(4:05) --"
            parts.append(Part("", before))
            before = []
    if not parts or (before and dashed):
        return [*parts, Part("", before)]
    parts[-1].details.extend(before)
    return parts
