"""Fields that hold more than one heading, taken apart so that each link stays with what it names."""

from marc2rdf.mapping.field import Field, Subfield
from marc2rdf.mapping.meaning.authority_links import LINKS

_LINK = ("0", "1")
_SUBDIVISION = ("v", "x", "y", "z")
_COMPONENT_TAGS = {"v": "655", "x": "650", "y": "648", "z": "651"}
#: These hold for every heading of a field, wherever they stand.
_OF_ALL = ("2", "3", "5", "i", "A", "D")
_NAME_TAGS = ("00", "10", "11")


def separate(field: Field) -> list[Field]:
    """A field for each heading, where `$a` or `$t` is repeated. Several titles share the name before them."""
    if len(field.all("a")) < 2 and (not field.get("t") or len(field.all("t")) < 2):
        return [field]
    shared = [each for each in field.subfields if each[0] in _OF_ALL]
    own = [each for each in field.subfields if each[0] not in _OF_ALL]
    headings = []
    for name in _groups(own, "a", "4j" if field.tag[1:] == "11" else "4e"):
        codes = [code for code, _ in name]
        start = codes.index("t") if codes.count("t") > 1 else None
        if start is None:
            headings.append(name)
        else:
            # Links before the name are those of a work, and it cannot be told of which.
            first = codes.index("a") if "a" in codes[:start] else 0
            headings += [name[first:start] + title for title in _groups(name[:first] + name[start:], "t", "")]
    return [field.with_subfields(each + shared) for each in headings]


def _groups(subfields: list[Subfield], opening: str, role_codes: str) -> list[list[Subfield]]:
    """Cut before each `opening` subfield, or before its links if the field starts with links, as DNB's do."""
    starts = [at for at, (code, _) in enumerate(subfields) if code == opening]
    if len(starts) < 2:
        return [subfields]
    if starts[-1] - starts[0] == len(starts) - 1:
        return _listed(subfields, starts, role_codes)
    if any(code in _LINK for code, _ in subfields[: starts[0]]):
        for position in range(1, len(starts)):
            while subfields[starts[position] - 1][0] in _LINK:
                starts[position] -= 1
    return [subfields[start:end] for start, end in zip([0, *starts[1:]], [*starts[1:], None], strict=True)]


def _listed(subfields: list[Subfield], starts: list[int], role_codes: str) -> list[list[Subfield]]:
    """Names in a row share their roles. Links go to them in turn if they are as many, and else stand by themselves."""
    groups = [[subfields[start]] for start in starts]
    rest = subfields[: starts[0]] + subfields[starts[-1] + 1 :]
    groups[-1] += [each for each in rest if each[0] not in _LINK and each[0] not in role_codes]
    by_source: dict[tuple[str, str], list[Subfield]] = {}
    for link in _links_in(rest):
        by_source.setdefault(_file_of(link), []).append(link)
    unassigned = []
    for links in by_source.values():
        if len(links) == len(starts):
            for group, link_of_name in zip(groups, links, strict=True):
                group.insert(0, link_of_name)
        else:
            unassigned.append(links)
    roles = [each for each in rest if each[0] in role_codes]
    nameless = [
        [links[at] for links in unassigned if at < len(links)] for at in range(max(map(len, unassigned), default=0))
    ]
    return [group + roles for group in groups + nameless]


def linked_components(field: Field) -> list[Field]:
    """The components of a subdivided heading, if links belong to them and not to the whole. Else nothing.

    The first keeps the field's tag; a form is a 655, a time a 648, a place a 651 and a topic a 650.
    """
    if not field.has_any("01"):
        return []
    parts: list[tuple[str | None, list[Subfield]]] = [(None, [])]
    for code, text in field.subfields:
        if code in _SUBDIVISION:
            parts.append((_COMPONENT_TAGS[code], [("a", text)]))
        else:
            parts[-1][1].append((code, text))
    components = [subfields for _, subfields in parts]
    main, last = components[0], components[-1]
    named = next((at for at, (code, _) in enumerate(main) if code == "a"), 0)
    leading, trailing = _links_in(main[:named]), _links_in(last)
    inner = [_links_in(subfields) for subfields in (main[named:], *components[1:-1])]
    if leading and any(inner) and not trailing:
        # Each link stands before its component, as in DNB's order.
        for links, before, after in zip(inner, components, components[1:], strict=False):
            _move(links, before, after)
    elif not any(inner) and not (leading and trailing and _are_rivals(leading, trailing)):
        # Links at either end are the whole heading's, unless they are from a file that has no such headings.
        places = [subfields for tag, subfields in parts if tag == "651"]
        ends_in_place = field.tag == "650" and parts[-1][0] == "651"
        names = [each for each in leading + trailing if _is_name(each, ends_in_place and each in trailing)]
        # A place within a place, "Oregon -- Linn County", is the whole heading.
        if not names or field.tag[1:] in (*_NAME_TAGS, "30") or (field.tag == "651" and len(places) == len(parts) - 1):
            return []
        _move(trailing, last, main)
        if places:
            _move(names, main, places[-1])
    source = [("2", code) for code in field.all("2")]
    return [field.with_subfields(subfields + source, tag) for tag, subfields in parts]


def _links_in(subfields: list[Subfield]) -> list[Subfield]:
    return [each for each in subfields if each[0] in _LINK]


def _move(links: list[Subfield], source: list[Subfield], target: list[Subfield]) -> None:
    source[:] = [each for each in source if each not in links]
    target += links


def _file_of(link: Subfield) -> tuple[str, str]:
    """What the links of one authority file have in common."""
    code, text = link
    return code, text.partition(")")[0] if text[0] == "(" else text.rpartition("/")[0]


def _are_rivals(some: list[Subfield], others: list[Subfield]) -> bool:
    """One file has no two links for a heading."""
    return not {*map(_file_of, some)}.isdisjoint(_file_of(each) for each in others if each not in some)


def _is_name(subfield: Subfield, follows_place: bool) -> bool:
    """Neither the GND nor a file of real things has a topic in a place, so there such a link is the place's."""
    link = LINKS[subfield]
    is_gnd = subfield[1].startswith(("(DE-588)", "(DE-101)")) or "d-nb.info/gnd/" in subfield[1]
    return bool(link and link.is_a_name) or (follows_place and (is_gnd or bool(link and link.sort == "entity")))


def without_links(field: Field) -> Field:
    return field.with_subfields(each for each in field.subfields if each[0] not in _LINK)


def title_code(field: Field) -> str | None:
    """The subfield with which the title of a work starts in a name's field."""
    if field.get("t"):
        return "t"
    code = "k" if field.get("k") else "p" if field.get("p") else None
    return code if code and field.tag[1:] in _NAME_TAGS else None


def name_and_work(field: Field, title: str) -> tuple[Field, Field]:
    """The name with its links, and the whole field with those of the work.

    A link between the name and the title is the name's, and so is one that can only name an agent.
    """
    name: list[Subfield] = []
    work: list[Subfield] = []
    in_name = in_title = False
    for each in field.subfields:
        in_title = in_title or each[0] == title
        in_name = not in_title and (in_name or each[0] == "a")
        if each[0] not in _LINK:
            work.append(each)
            if not in_title or each[0] in "e4j":
                name.append(each)
        elif in_name or ("DE-" not in each[1] and (link := LINKS[each]) and link.names_an_agent):
            name.append(each)
        else:
            work.append(each)
    return field.with_subfields(name), field.with_subfields(work)
