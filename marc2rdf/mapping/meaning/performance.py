"""The instruments and voices that a 382 lists."""

from marc2rdf.mapping.field import Field, Subfield


def media_in(field: Field) -> list[Field]:
    """A field for each medium, with what belongs to it. DNB puts `$0` before the term, others after it."""
    groups: list[list[Subfield]] = []
    waiting: list[Subfield] = []
    links_lead = next((code in "01" for code, _ in field.subfields if code in "01abdp"), False)
    for code, text in field.subfields:
        # DNB repeats the total in `$a`.
        if code in "abdp" and not text.isdigit():
            groups.append([*waiting, (code, text)])
            waiting = []
        elif code in "01" and links_lead:
            waiting.append((code, text))
        elif code in "01egnv":
            (groups[-1] if groups else waiting).append((code, text))
    if groups:
        groups[-1] += waiting
    return [field.with_subfields(group) for group in groups]
