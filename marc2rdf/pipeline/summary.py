"""What a run reports."""

from dataclasses import dataclass, field

from marc2rdf.record import INCLUDABLE

#: How many rejected records are listed. The rest are counted.
LISTED_REJECTIONS = 100
_KINDS_OF_WARNING = 100


@dataclass(slots=True)
class Problem:
    """Something wrong, and where. For a kind of warning: the first example, and how many there were."""

    kind: str
    cause: str
    file: str
    #: The number of the record in its file, from 1.
    record: int | None = None
    offset: int | None = None
    line: int | None = None
    control_number: str = ""
    count: int = 1

    def __str__(self) -> str:
        place = [self.file]
        for name, value in ("record", self.record), ("line", self.line), ("byte", self.offset):
            if value is not None:
                place.append(f"{name} {value}")
        if self.control_number:
            place.append(f"001 {self.control_number}")
        # Records can hold anything, terminal escapes included.
        return "".join(
            each if each.isprintable() else ascii(each)[1:-1] for each in f"{', '.join(place)}: {self.cause}"
        )


@dataclass(slots=True)
class Summary:
    """The counts of a run: read = converted + deleted + skipped + rejected."""

    converted: int = 0
    deleted: int = 0
    rejected: int = 0
    triples: int = 0
    #: Records that are neither bibliographic nor included: authority, holdings and so on.
    skipped_by_kind: dict[str, int] = field(default_factory=dict)
    #: The first 100 rejected records.
    rejections: list[Problem] = field(default_factory=list)
    #: Inputs that end too early, of which what came before was read, and those of which nothing could be read.
    truncated: list[Problem] = field(default_factory=list)
    #: One for each kind.
    warnings: list[Problem] = field(default_factory=list)

    @property
    def skipped(self) -> int:
        return sum(self.skipped_by_kind.values())

    @property
    def read(self) -> int:
        return self.converted + self.deleted + self.skipped + self.rejected

    @property
    def complete(self) -> bool:
        """Whether nothing was lost."""
        return not self.rejected and not self.truncated

    @property
    def problems(self) -> list[Problem]:
        return [*self.truncated, *self.rejections, *self.warnings]

    def __str__(self) -> str:
        kinds = ", ".join(f"{count} {kind}" for kind, count in sorted(self.skipped_by_kind.items()))
        if flags := [f"--include {kind}" for kind in INCLUDABLE if kind in self.skipped_by_kind]:
            kinds += f"; convert them with {' '.join(flags)}"
        return (
            f"{self.read} record{'s' * (self.read != 1)} read: {self.converted} converted, {self.deleted} deleted, "
            f"{self.skipped} skipped{kinds and f' ({kinds})'}, {self.rejected} rejected"
            + f"; {self.triples} triples"
            * bool(self.triples)
        )


def add_warning(summary: Summary, warning: Problem) -> None:
    # A user's rule might make a new kind for every record.
    if len(summary.warnings) >= _KINDS_OF_WARNING and all(known.kind != warning.kind for known in summary.warnings):
        warning.kind = "other warnings"
    for known in summary.warnings:
        if known.kind == warning.kind:
            known.count += warning.count
            return
    summary.warnings.append(warning)


def merge(total: Summary, part: Summary) -> None:
    total.converted += part.converted
    total.deleted += part.deleted
    total.rejected += part.rejected
    total.triples += part.triples
    for kind, count in part.skipped_by_kind.items():
        total.skipped_by_kind[kind] = total.skipped_by_kind.get(kind, 0) + count
    total.rejections += part.rejections[: LISTED_REJECTIONS - len(total.rejections)]
    total.truncated += part.truncated
    for warning in part.warnings:
        add_warning(total, warning)
