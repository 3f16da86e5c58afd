"""The local graph."""
