"""Dispatch, the cache, 880 pairing, 883 linking, node names and term syntax. It knows no other field."""
