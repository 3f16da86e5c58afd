"""Tables for people to read."""

import io
import shutil
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from marc2rdf.cli.console import printable
from marc2rdf.cli.options import standard_output
from marc2rdf.pipeline.summary import Problem
from marc2rdf.record import TITLE

_BAR_WIDTH = 20
_STATUSES = ("mapped", "ignored", "unmapped")


def rendered(title: str, columns: Sequence[str], rows: Iterable[Sequence[object]], terminal_width: bool = False) -> str:
    """Numbers are set to the right. Cells are text, never markup."""
    table = Table(
        title=title or None,
        title_justify="left",
        box=box.SIMPLE_HEAD,
        pad_edge=False,
        show_edge=False,
        min_width=len(title),
    )
    cells = list(rows)
    for index, name in enumerate(columns):
        numeric = bool(cells) and isinstance(cells[0][index], int)
        table.add_column(Text(name), justify="right" if numeric else "left", overflow="fold")
    for row in cells:
        table.add_row(*(Text(printable(str(cell))) for cell in row))
    width = shutil.get_terminal_size().columns if standard_output().isatty() else 1000 if terminal_width else 120
    text = io.StringIO()
    Console(file=text, width=width, color_system=None, legacy_windows=False).print(table)
    return "".join(line.rstrip() + "\n" for line in text.getvalue().splitlines())


def _bar(part: int, whole: int) -> str:
    share = part / whole if whole else 0
    return f"{'█' * round(share * _BAR_WIDTH):░<{_BAR_WIDTH}} {share:4.0%}"


def _shares(title: str, counts: dict[str, int], whole: int) -> str:
    return rendered(
        "", (title, "count", "share"), ((name, count, _bar(count, whole)) for name, count in counts.items())
    )


def report_tables(report: dict[str, Any]) -> str:
    return "\n".join(_sections(report))


def _sections(report: dict[str, Any]) -> Iterator[str]:
    records, headings, machine = report["records"], report["headings"], report["machine_made_subjects"]
    titles = report["by_kind"].get(TITLE, {}).get("converted")
    yield ", ".join(f"{count} {'would be ' * (name != 'read')}{name}" for name, count in records.items()) + "\n"
    yield _shares("Kind of record", report["kinds"], records["read"])
    if titles:
        yield _shares("Type of resource", report["types"], titles)
        yield _shares("Cataloguing rules", report["cataloguing_rules"], titles)
        yield _shares("Access rights", report["access_rights"], titles)
        by_tag = [*headings["by_tag"].items(), ("all", headings)]
        rows = (
            (tag, each["total"], each["linked_to_gnd"], _bar(each["linked_to_gnd"], each["total"]))
            for tag, each in by_tag
        )
        yield rendered("", ("Headings", "count", "linked to the GND", "share"), rows)
        yield f"Machine-made subjects: {machine['subjects']} in {machine['records']} records\n"
        if machine["subjects"]:
            yield _shares("Process", machine["by_process"], machine["subjects"])
    for kind, census in report["by_kind"].items():
        for heading, is_local in ("Standard field", False), ("Local field", True):
            fields = [item for item in census["fields"].items() if (item[0] in census["local_fields"]) == is_local]
            if fields:
                columns = (heading, "count", "status", *(f"subfields {status}" for status in _STATUSES))
                yield rendered("" if kind == TITLE else f"In {kind} records", columns, map(_field_row, fields))
    for warning in report["warnings"]:
        examples = (Problem(warning["kind"], **example) for example in warning["examples"])
        yield f"Warning: {printable(warning['kind'])} ({warning['count']})\n" + "".join(
            f"  {each}\n" for each in examples
        )
    for name in "rejections", "truncated":
        if report[name]:
            yield f"{name.capitalize()}:\n" + "".join(f"  {Problem(**problem)}\n" for problem in report[name])


def _field_row(item: tuple[str, dict[str, Any]]) -> list[object]:
    tag, field = item
    subfields = field["subfields"].items()
    cells = [
        " ".join(f"${code}:{each['count']}" for code, each in subfields if each["status"] == status)
        for status in _STATUSES
    ]
    return [tag, field["count"], field["status"], *cells]
