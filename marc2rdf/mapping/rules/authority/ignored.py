"""What is left out of authority records on purpose, and why."""

FIELDS = {
    "066": "Lists the character sets of a MARC-8 record, which has been decoded.",
    "073": "Tells cataloguers under which headings a subdivision may be used.",
    "640": "Tells cataloguers how a series is numbered, as do 641 and 642.",
    "641": "See 640.",
    "642": "See 640.",
    "644": "A library's practice for a series, as are 645 and 646.",
    "645": "See 644.",
    "646": "See 644.",
    "667": "Notes that are not meant for the public.",
    "675": "Sources in which nothing was found.",
    "681": "Names other records that cite this heading as an example.",
    "781": "The form that a place takes as a subdivision of another heading.",
}
DNB_FIELDS = {
    "089": "DDC numbers that no longer hold.",
    "912": "Cataloguers' messages to each other.",
    "913": "The heading in the files that the GND was made from. Their numbers are in 035.",
}
