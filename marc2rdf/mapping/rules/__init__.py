"""The built-in rules, a module for each topic. Their docstrings and examples are the text of `docs/mapping.md`."""

TOPICS = (
    "record",
    "record_numbers",
    "identifiers",
    "titles",
    "agents",
    "publication",
    "trade",
    "places_and_times",
    "description",
    "notes",
    "music",
    "rights",
    "classification",
    "subjects",
    "forms",
    "relations",
    "locations",
    "provenance",
)
