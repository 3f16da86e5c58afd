"""Record to triples, in three rooms: `engine` runs rules, `meaning` reads fields, and `rules` chooses the terms."""
