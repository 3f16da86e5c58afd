"""The stores that releases wrote."""

import tarfile
from pathlib import Path

_FOLDER = Path(__file__).parent / "store" / "released"
FORMATS = sorted(int(archive.name.split(".")[0].removeprefix("format-")) for archive in _FOLDER.glob("format-*.tar.xz"))


def unpack(format_version, folder):
    """Returns the store's path. Its export of that day is beside it."""
    with tarfile.open(_FOLDER / f"format-{format_version}.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder / "store"
