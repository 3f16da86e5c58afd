"""The search index of a store."""
