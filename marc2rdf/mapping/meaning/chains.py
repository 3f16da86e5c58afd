"""Subject chains: which 689 belong together, and in which order."""

import re
from collections.abc import Sequence

from marc2rdf.mapping.field import Field

#: The indicators of a 689: the number of its chain, and its place in that. A blank place closes the chain.
Slot = tuple[str, str]
_SOURCE = re.compile(r"0*([0-9]+)(?:\.[0-9]+)?\\p")
_YEAR_AT_END = re.compile(r"<[0-9]{4}(?:[-/][0-9]{2,4})?>\Z")


def is_venue(member: Field) -> bool:
    """In "Kongress ; Ulm <2003>", the place is where the conference met."""
    return member.get("A") == "g" and bool(_YEAR_AT_END.search(member.get("a") or ""))


def with_term_in_a(member: Field) -> Field:
    """Some local systems have a topic in `$s`."""
    if member.get("a") or member.get("t") or not member.get("s"):
        return member
    return member.with_subfields(("a" if code == "s" else code, text) for code, text in member.subfields)


def in_order(slots: dict[int, Slot], fields: Sequence[Field]) -> list[list[int]]:
    """Each chain of two or more, as positions in `fields`."""
    chains: list[list[int]] = []
    unclosed: dict[str, list[int]] = {}
    for position, (chain, place) in slots.items():
        so_far = unclosed.get(chain)
        if so_far and (place == " " or place == slots[so_far[0]][1] == "0" != slots[so_far[-1]][1]):
            chains.append(unclosed.pop(chain))
        if place != " ":
            unclosed.setdefault(chain, []).append(position)
    found = []
    for chain_positions in [*chains, *unclosed.values()]:
        is_merged = len({slots[position] for position in chain_positions}) < len(chain_positions)
        found += _by_source(chain_positions, fields) if is_merged else [chain_positions]
    return [sorted(each, key=slots.__getitem__) for each in found if len(each) > 1]


def _by_source(positions: list[int], fields: Sequence[Field]) -> list[list[int]]:
    """Union catalogues merge several libraries' chains under one number, and only `$8` tells them apart."""
    chains: dict[str, list[int]] = {}
    for position in positions:
        if not (sources := [match[1] for match in map(_SOURCE.match, fields[position].all("8")) if match]):
            return [positions]
        for source in dict.fromkeys(sources):
            chains.setdefault(source, []).append(position)
    return list(chains.values()) if any(len(chain) > 1 for chain in chains.values()) else [positions]
