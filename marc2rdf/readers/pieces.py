"""The names that `remote.fetch` imports from here."""

from marc2rdf.readers import Chunk, Foreign, Rejected, ServerMessage

__all__ = ["Chunk", "Foreign", "Rejected", "ServerMessage"]
