import pytest
from click.testing import CliRunner

from alek.cli.main import cli


@pytest.fixture
def run():
    """Call `alek` in this process. A traceback fails the test."""
    return lambda *arguments: CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
