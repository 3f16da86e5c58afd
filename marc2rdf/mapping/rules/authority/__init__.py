"""The rules for authority records. Those with `gnd_` in their name are for the GND, and replace the general ones."""

from functools import partial

from marc2rdf.mapping.rule import rule, rule_for_all

TOPICS = ("record", "other_files", "gnd_names", "gnd_relations", "gnd_description")

authority_rule = partial(rule, kind="authority")
gnd_rule = partial(rule, kind="authority", dnb_only=True)
gnd_rule_for_all = partial(rule_for_all, kind="authority", dnb_only=True)
