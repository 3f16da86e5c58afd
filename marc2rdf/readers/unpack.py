"""Compression, archives and wide encodings, each recognised by its first bytes and undone as a stream."""

import codecs
import io
import struct
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO, TYPE_CHECKING, Any, cast

from marc2rdf.errors import InputError, reason
from marc2rdf.readers.sources import is_hidden
from marc2rdf.readers.textfile import BYTE_ORDER_MARKS

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_BLOCK = 1 << 16
_DEEPEST_NESTING = 4
_WIDE_ENCODINGS = (*BYTE_ORDER_MARKS, (b"<\0", "utf-16-le"), (b"\0<", "utf-16-be"))


class Stream(io.RawIOBase):
    """Blocks of bytes as a file that can be peeked at. An error ends it, and is kept as `damage`."""

    def __init__(self, name: str, blocks: Iterator[bytes], outer: "Stream | None" = None, member: bool = False) -> None:
        self.name = name
        #: Part of an archive, where not every file has to be MARC.
        self.member: bool = member or bool(outer and outer.member)
        self.transcoded = False
        self.position = 0
        self._blocks = blocks
        self._outer = outer
        self._buffer = bytearray()
        self._damage = ""

    @property
    def damage(self) -> str:
        return (self._outer.damage if self._outer else "") or self._damage

    def peek(self, size: int) -> bytes:
        try:
            while len(self._buffer) < size and (block := next(self._blocks, None)) is not None:
                self._buffer += block
        except EOFError:
            self._damage = "the compressed data are cut off"
        except Exception as error:  # every decompressor has exceptions of its own
            self._damage = reason(error)
        return bytes(self._buffer[:size])

    def read(self, size: int = -1) -> bytes:
        if size < 0:
            return self.readall()
        data = self.peek(size)
        del self._buffer[:size]
        self.position += len(data)
        return data

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self.read(len(view))
        view[: len(data)] = data
        return len(data)

    def readable(self) -> bool:
        return True


def blocks_of(file: Any) -> Iterator[bytes]:
    # read1 hands over what was decompressed before an error; read would drop it.
    return iter(partial(getattr(file, "read1", file.read), _BLOCK), b"")


def unpack(stream: Stream, depth: int = 0) -> Iterator[Stream]:
    """The plain files in a stream: itself, its decompressed content, or the members of an archive."""
    magic = stream.peek(262)
    inner: Iterator[Stream]
    if decompressed := _decompressed(magic, stream):
        inner = iter([Stream(stream.name, blocks_of(decompressed), stream)])
    elif magic.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        inner = _zip_members(stream)
    elif magic[257:] == b"ustar":
        inner = _tar_members(stream)
    else:
        yield _as_narrow_text(stream, magic)
        return
    if depth == _DEEPEST_NESTING:
        raise InputError(f"{stream.name} is packed more than {_DEEPEST_NESTING} levels deep.")
    for content in inner:
        yield from unpack(content, depth + 1)


def _decompressed(magic: bytes, stream: Stream) -> object:
    file = cast(IO[bytes], stream)
    if magic.startswith(b"\x1f\x8b"):
        import gzip

        return gzip.GzipFile(fileobj=file, mode="rb")
    if magic.startswith(b"BZh"):
        import bz2

        return bz2.BZ2File(file)
    if magic.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.LZMAFile(file)
    return None


def _as_narrow_text(stream: Stream, magic: bytes) -> Stream:
    for mark, encoding in _WIDE_ENCODINGS:
        if magic.startswith(mark):
            # A lone surrogate becomes invalid UTF-8, which costs its record alone.
            texts = codecs.iterdecode(blocks_of(stream), encoding, "surrogatepass")
            stream = Stream(stream.name, (text.encode("utf-8", "surrogatepass") for text in texts), stream)
            stream.transcoded = True
            return stream
    if magic.startswith(codecs.BOM_UTF8):
        stream.read(len(codecs.BOM_UTF8))
    return stream


def _is_content(member: str) -> bool:
    return not member.endswith("/") and not is_hidden(member.split("/"))


def _broken(name: str, cause: str) -> Stream:
    """An empty stream that stands for the unreadable rest of an archive."""
    stream = Stream(name, iter(()))
    stream._damage = cause
    return stream


def _zip_members(stream: Stream) -> Iterator[Stream]:
    import shutil
    import tempfile
    import zipfile

    # A zip file has its table of contents at the end, so it has to be on disk.
    with tempfile.TemporaryFile() as file:
        shutil.copyfileobj(stream, file)
        try:
            archive = zipfile.ZipFile(file)
        except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
            yield from _salvaged_zip_members(stream.name, file)
            return

        def content(info: zipfile.ZipInfo) -> Iterator[bytes]:
            with archive.open(info) as member:
                yield from blocks_of(member)

        if "[Content_Types].xml" in archive.namelist() or "mimetype" in archive.namelist():
            raise InputError(f"{stream.name} seems to be an office document, not MARC 21.")
        members = [info for info in archive.infolist() if _is_content(info.filename)]
        if not members:
            raise InputError(f"The archive {stream.name} holds no files.")
        for info in members:
            yield Stream(f"{stream.name}:{info.filename}", content(info), stream, member=len(members) > 1)


def _salvaged_zip_members(name: str, file: IO[bytes]) -> Iterator[Stream]:
    """Without its table of contents, a zip file can still be read by the header before each member."""

    def content(method: int, size: int) -> Iterator[bytes]:
        if method == 0:
            while size and (block := file.read(min(size, _BLOCK))):
                size -= len(block)
                yield block
            return
        inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        while not inflater.eof and (block := file.read(1024)):
            yield inflater.decompress(block)
        file.seek(-len(inflater.unused_data), io.SEEK_CUR)

    file.seek(0)
    while len(header := file.read(30)) == 30 and header.startswith(b"PK\x03\x04"):
        flags, method, size, name_length, extra_length = struct.unpack("<6xHH8xI4xHH", header)
        member = file.read(name_length).decode("utf-8", "replace")
        file.seek(extra_length, io.SEEK_CUR)
        blocks = content(method, size)
        if _is_content(member):
            yield Stream(f"{name}:{member}", blocks, member=True)
        _drain(blocks)
        if flags & 8:  # sizes follow the data, in one of several layouts
            after = file.read(28)
            file.seek(max(0, after.find(b"PK\x03\x04")) - len(after), io.SEEK_CUR)
    yield _broken(name, "the zip archive is cut off or damaged")


def _drain(blocks: Iterator[bytes]) -> None:
    rest = Stream("", blocks)
    while rest.read(_BLOCK):
        pass


def _tar_members(stream: Stream) -> Iterator[Stream]:
    import tarfile

    try:
        with tarfile.open(fileobj=cast(IO[bytes], stream), mode="r|") as archive:
            for info in archive:
                if info.isfile() and _is_content(info.name):
                    yield Stream(f"{stream.name}:{info.name}", blocks_of(archive.extractfile(info)), member=True)
    except tarfile.TarError as error:
        yield _broken(stream.name, f"the tar archive is cut off or damaged: {error}")
    else:
        if stream.damage:
            yield _broken(stream.name, stream.damage)
