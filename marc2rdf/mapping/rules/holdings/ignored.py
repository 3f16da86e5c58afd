"""What is left out of holdings records on purpose, and why."""

FIELDS = {
    "014": "The numbers of related records in other systems; the title's is in 004.",
    "020": "The title's ISBN, which its own record gives.",
    "022": "The title's ISSN, which its own record gives.",
    "024": "Other numbers of the title, which its own record gives.",
    "066": "Lists the character sets of a MARC-8 record, which has been decoded.",
    "541": "Acquisition numbers and sources, which are for staff.",
}
DNB_FIELDS = {
    "092": "The library's older codes and its interlibrary loan region; its ISIL is in 852.",
}
