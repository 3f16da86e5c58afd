"""The point or box that a 034 gives, in decimal degrees."""

import re
from typing import NamedTuple

from marc2rdf.mapping.field import Field

_DECIMAL = re.compile(r"([EWNS+-]?) ?([0-9]{1,3}(?:[.,][0-9]+)?)")
_SEXAGESIMAL = re.compile(r"([EWNS+-]?) ?([0-9]{3}) ?([0-9]{2}(?:[.,][0-9]+)?)(?: ?([0-9]{2}(?:[.,][0-9]+)?))?")


class Box(NamedTuple):
    """Each is written as DNB does, such as `+016.371690`."""

    west: str
    east: str
    north: str
    south: str

    @property
    def is_point(self) -> bool:
        return self.west == self.east and self.north == self.south

    @property
    def well_known_text(self) -> str:
        west, east, north, south = self
        if self.is_point:
            return f"Point ( {west} {north} )"
        return f"Polygon (( {west} {north}, {west} {south}, {east} {south}, {east} {north}, {west} {north} ))"


def is_decimal(field: Field) -> bool:
    return bool(_DECIMAL.fullmatch(field.get("d") or ""))


def box(field: Field) -> Box | None:
    west, north = field.get("d") or "", field.get("f") or ""
    given = (west, 180), (field.get("e") or west, 180), (north, 90), (field.get("g") or north, 90)
    sides = [side for text, limit in given if (side := _degrees(text, limit))]
    return Box(*sides) if len(sides) == 4 else None


def _degrees(text: str, limit: int) -> str | None:
    if not (match := _DECIMAL.fullmatch(text) or _SEXAGESIMAL.fullmatch(text)):
        return None
    parts = [float(part.replace(",", ".")) for part in match.groups()[1:] if part]
    value = sum(part / 60**place for place, part in enumerate(parts))
    return f"{'-' if match[1] in ('W', 'S', '-') else '+'}{value:010.6f}" if value <= limit else None
