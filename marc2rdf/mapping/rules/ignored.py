"""What is left out on purpose, and why."""

FIELDS = {
    "006": "Repeats for a second kind of material what 336 to 338 say in full.",
    "029": "Numbers and key titles as other systems hold them; the resource's own are in 022 and 222.",
    "066": "Lists the character sets of a MARC-8 record, which has been decoded.",
    "085": "Shows how the DDC number in 082 was built.",
    "841": "Leader and fixed data of a holdings record, which say nothing of the resource.",
    "885": "The working state of a process that matches records.",
    "886": "A field of another MARC format, whose meaning MARC 21 does not define.",
    "887": "Data of a format other than MARC, whose meaning MARC 21 does not define.",
}
DNB_FIELDS = {
    "259": "Sort form of the edition statement in 250.",
    "591": "Cataloguers' messages to each other.",
    "925": "DNB's processing codes; the series of the national bibliography is part of 015.",
    "927": "Numbers of the supplier's delivery.",
    "931": "Date and code of an internal processing step.",
}
#: In any field whose rule does not read them.
SUBFIELDS = {
    "2": "Names the source of a term or code, which its URI or its predicate already tells.",
    "5": "Names the library that a field applies to, or that made it.",
    "7": "Control codes.",
    "9": "Local codes: sort forms, the hyphenated ISBN, and `rswk-swf`, which says that 689 repeats the heading.",
}
#: With the first indicator 0 these are private. Each is left out with a warning, unless a user's rule reads it.
PRIVATE = ("361", "541", "542", "561", "583")
