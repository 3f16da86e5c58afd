import os
import signal

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# A job in the background inherits an ignored Ctrl-C, and would pass that on to the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def no_secrets_or_proxies(monkeypatch, tmp_path):
    for name in "MARC2RDF_USER", "MARC2RDF_PASSWORD", "MARC2RDF_TOKEN":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """CI installs every server and browser, so there a test that misses one has failed."""
    report = yield
    if report.skipped and os.environ.get("MARC2RDF_REQUIRE_TOOLS") and "not installed" in str(report.longrepr):
        report.outcome = "failed"
    return report
