"""The small context network as a check."""

from collections.abc import Iterator

from alek.checks import labels
from alek.checks.base import Finding, Page

LEAST_ODDS = -1.5


def check(page: Page) -> Iterator[Finding]:
    network = page.model.network
    verdict = network.judge(page.batch, LEAST_ODDS)
    page.verdicts.append((1.0, verdict.odds))
    return labels.findings(page, verdict, network.labels, 1.0)
