"""The rules for holdings."""

TOPICS = ("records", "in_titles")
