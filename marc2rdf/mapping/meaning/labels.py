"""A heading as one text, the same whichever field it stands in."""

from marc2rdf.mapping.field import Field

#: What goes before a subfield. "(" gathers neighbours in one pair of brackets.
Separators = dict[str, str]

_SUBDIVISIONS = dict.fromkeys("vxyz", " -- ")
PERSON = {"a": ", ", "b": " ", "c": ", ", "d": ", ", "j": ", ", "q": "(", "g": "("}
BODY = {"a": ". ", "b": ". ", "c": "(", "d": "(", "g": "(", "n": "("}
MEETING = BODY | {"e": ". ", "q": ". "}
TITLE = dict.fromkeys("athklps", ". ") | dict.fromkeys("mnr", ", ") | {"o": "; "} | dict.fromkeys("dfg", "(")
TOPIC = {"a": " -- ", "b": ". ", "c": "(", "d": "(", "g": "("}
SUBDIVIDED_TOPIC = TOPIC | _SUBDIVISIONS | {"k": " -- "}
#: `$c` is left out: it is the code of the facet that the next term is from.
FACETED = dict.fromkeys("ab", " -- ") | _SUBDIVISIONS
#: In the GND these are parts of the preferred name, such as "England, Südwest".
GND_TOPIC = TOPIC | {"x": ", "}
GND_PLACE = GND_TOPIC | {"z": ", "}
PLACE_HIERARCHY = dict.fromkeys("abcdfgh", " -- ")
_NAMES = (PERSON, BODY, MEETING)
#: DNB has delivered these parts of a GND name in `$9`, as in "Hannover $9z:Region".
_IN_LOCAL_SUBFIELD = ("g:", "z:")


def label(field: Field, separators: Separators) -> str:
    """From `$t` on, the subfields are those of a title. After a name, a form or a part may stand in for it."""
    text = ""
    in_brackets = False
    for code, value in field.subfields:
        if code == "9" and value.startswith(_IN_LOCAL_SUBFIELD):
            code, value = value[0], value[2:].strip()
        if code not in separators or not value:
            if code != "t" and not (code in "kp" and separators in _NAMES):
                continue
            separators = TITLE
        separator = separators[code]
        if not text:
            text = value
        elif separator == "(":
            value = _unbracketed(value)
            text = f"{text[:-1]} : {value})" if in_brackets else f"{text} ({value})"
        elif value[0] == "(" or text[-1] == separator[0] or (separator == ". " and text[-1] in "?!"):
            text = f"{text} {value}"
        else:
            text = f"{text}{separator}{value}"
        in_brackets = separator == "(" and text is not value
    return text


def _unbracketed(value: str) -> str:
    """Records with ISBD punctuation bring brackets that open in one subfield and close in another."""
    if value[0] == "(" and (value[-1] == ")" or ")" not in value):
        value = value[1:]
    return value[:-1] if value.count(")") > value.count("(") and value[-1] == ")" else value
