"""A record from a parsed JSON object, in each of the ways in which programs spell MARC.

{"leader": …, "fields": [{"001": …}, {"245": {"ind1": …, "subfields": [{"a": …}]}}]}     MARC-in-JSON
{"leader": …, "fields": [{"tag": "245", "ind1": …, "subfields": [{"code": "a", "value": …}]}]}
{"leader": …, "controlfield": [{"tag": "001", "data": …}], "datafield": [{"tag": "245", "ind": "10", …}]}
{"leader": …, "fields": [["001", …], ["245", "1", "0", [["a", …]]]]}                     MARC-HASH
{"record": [["LDR", " ", " ", "_", …], ["245", "1", "0", "a", …, "c", …]]}               Catmandu
"""

from typing import Any

from marc2rdf.readers.assembly import assemble, data_field
from marc2rdf.readers.findings import Rejected
from marc2rdf.record import Notice, RawField, Record

_LISTS_OF_FIELDS = ("controlfield", "controlfields", "datafield", "datafields", "fields", "record")
_KEYS_OF_TEXT = ("data", "value", "content", "text")


def record_from(parsed: dict[str, Any]) -> Record:
    try:
        record = _with_plain_keys(parsed)
        lists = [_as_list(record[key]) for key in _LISTS_OF_FIELDS if key in record]
        if not lists:
            raise KeyError("fields")
        notices: list[Notice] = []
        fields = [field for items in lists for item in items for field in _fields(item, notices)]
        return assemble(_text(record.get("leader")), fields, notices)
    except (AttributeError, KeyError, TypeError, ValueError):
        raise Rejected("the JSON does not have the structure of a MARC record") from None


def _fields(item: Any, notices: list[Notice]) -> list[RawField]:
    if isinstance(item, list):
        return [_row(item, notices)]
    if "tag" in item or "@tag" in item:
        field = _with_plain_keys(item)
        return [(_text(field["tag"]), _content(field, notices))]
    return [
        (tag, _content(content, notices) if isinstance(content, dict) else _text(content))
        for tag, content in item.items()
    ]


def _content(field: dict[str, Any], notices: list[Notice]) -> str:
    subfields = field.get("subfields", field.get("subfield"))
    if subfields is None:
        return _text_in(field)
    if "ind1" in field or "ind2" in field:
        first, second = field.get("ind1"), field.get("ind2")
    elif both := field.get("ind") or field.get("indicators") or field.get("indicator"):
        first, second = [*both, None][:2]
    else:
        first, second = field.get("indicator1"), field.get("indicator2")
    return data_field(_text(first), _text(second), _subfields(_as_list(subfields)), notices)


def _subfields(items: list[Any]) -> list[tuple[str, str]]:
    """All are spelt as the first is."""
    if items and isinstance(items[0], list):
        return [(_text(code), _text(value)) for code, value in items]
    if items and ("code" in items[0] or "@code" in items[0]):
        # A converter from XML writes no text for an empty element.
        return [(_text(each["code"]), _text_in(each)) for each in map(_with_plain_keys, items) if len(each) > 1]
    return [(code, _text(value)) for item in items for code, value in item.items()]


def _row(row: list[Any], notices: list[Notice]) -> RawField:
    if len(row) == 2:
        return _text(row[0]), _text(row[1])
    tag, first, second, *rest = row
    if len(rest) == 1:
        return _text(tag), _content({"ind1": first, "ind2": second, "subfields": rest[0]}, notices)
    pairs = list(zip(map(_text, rest[::2]), map(_text, rest[1::2]), strict=True))
    if len(pairs) == 1 and pairs[0][0] in ("_", ""):
        return _text(tag), pairs[0][1]
    return _text(tag), data_field(_text(first), _text(second), [pair for pair in pairs if pair != ("_", "")], notices)


def _with_plain_keys(item: dict[str, Any]) -> dict[str, Any]:
    """`controlFields`, `control_fields`, and the `@tag` and `#text` of converters from XML."""
    return {key.lstrip("@#").replace("_", "").lower(): value for key, value in item.items()}


def _as_list(value: Any) -> list[Any]:
    """Converters from XML write a list of one item as the item."""
    return value if isinstance(value, list) else [] if value is None else [value]


def _text_in(item: dict[str, Any]) -> str:
    for key in _KEYS_OF_TEXT:
        if key in item:
            return _text(item[key])
    raise KeyError("data")


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict | list):
        raise TypeError(value)
    return "" if value is None else str(value)
