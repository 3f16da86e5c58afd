import signal
import subprocess
from pathlib import Path

import pytest

from support import CATALOGUE, COMMAND, as_iso, eventually, linux_only, many, posix_only, run, start


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out.nt"
    path.write_text("old")
    yield path
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_failure_leaves_the_old_file(old):
    assert run("convert", CATALOGUE, "-", "-o", old, input=b"<html>").returncode == 1


@posix_only
def test_a_full_disk_leaves_the_old_file(old):
    import resource

    done = run(
        "convert", CATALOGUE, "-o", old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))
    )
    assert done.returncode == 1
    assert f"Cannot write {old}" in done.said


@posix_only
def test_ctrl_c_leaves_the_old_file(old):
    with start("convert", "-", "-o", old, "--jobs", 1) as process:
        process.stdin.write(as_iso(many(600)))
        eventually(lambda: len(list(old.parent.iterdir())) == 2)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read().strip()) == (130, b"Interrupted.")


@pytest.mark.parametrize("option", ["-o", "--rejects"])
def test_an_output_that_is_an_input_is_refused(old, option):
    for source in old, old.parent:
        done = run("convert", source, option, old)
        assert done.returncode == 2
        assert "both an input and an output" in done.said


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "in").write_bytes(as_iso(many(2500)))
    with start("convert", tmp_path / "in") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@linux_only
def test_a_full_standard_output_is_an_error():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([COMMAND, "convert", CATALOGUE], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"Error: Cannot write <stdout>: No space left on device.\n")


def test_a_rules_file_is_an_input_too(tmp_path):
    rules = tmp_path / "rules.py"
    rules.write_bytes(source := (CATALOGUE.parent / "local_rules.py").read_bytes())
    assert run("convert", CATALOGUE, "--rules", rules, "-o", rules, "--to", "turtle").returncode == 2
    assert rules.read_bytes() == source


def test_the_name_of_a_folder_does_not_become_a_file(tmp_path):
    assert run("convert", CATALOGUE, "-o", f"{tmp_path}/new/").returncode == 1
    assert not list(tmp_path.iterdir())


@posix_only
def test_the_part_of_a_killed_run_is_cleared_and_that_of_a_live_one_is_not(tmp_path):
    output, other = tmp_path / "out[1].nt", tmp_path / ".out[1].nt.mine.part"
    other.write_text("a user's own")
    with start("convert", "-", "-o", output, "--jobs", 1) as killed:
        killed.stdin.write(as_iso(many(600)))
        left = eventually(lambda: set(tmp_path.iterdir()) - {other})
        killed.kill()
    with start("convert", "-", "-o", output, "--jobs", 1) as live:
        live.stdin.write(as_iso(many(600)))
        eventually(lambda: set(tmp_path.iterdir()) - {other} - left)
        assert run("convert", CATALOGUE, "-o", output).returncode == 0
        live.stdin.close()
        assert live.wait(60) == 0
    assert set(tmp_path.iterdir()) == {output, other}
    assert "Heckenbuch 600" in output.read_text(encoding="utf-8")
