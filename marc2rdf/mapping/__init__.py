"""Record to triples. What a field means is worked out here; `rules/` says which terms express it."""
