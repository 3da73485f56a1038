"""A method is one value: its checks, its weights and its cut-offs."""

from dataclasses import dataclass, replace

from alek.checks.base import Limits
from alek.engine import tuning
from alek.models.ranking import Weights
from alek.settings import CHECKS, Settings


@dataclass(frozen=True)
class Method:
    checks: tuple[str, ...]
    calibration: tuning.Calibration = tuning.ONE_NETWORK
    suspect_margin: float = tuning.SUSPECT_MARGIN
    cutoff: float = tuning.CUTOFFS["balanced"]
    rarity_suffices: bool = False
    """A rare n-gram is flagged with no other evidence, as in the paper."""
    weights: Weights | None = None
    """While the ranker is being fitted, these stand in for it, and each flag's evidence shows its clues."""

    @property
    def votes(self) -> dict[str, float]:
        """The weight of each of its judging checks."""
        return {name: vote for name, vote in tuning.VOTES.items() if name in self.checks}

    @property
    def rereads_fixes(self) -> bool:
        """Only the small network is cheap enough for a second reading."""
        return "network" in self.checks

    @property
    def limits(self) -> Limits:
        """What the checks are told of it."""
        return Limits(
            cutoff=self.cutoff,
            suspect_odds=self.cutoff + self.suspect_margin,
            hopeless_odds=tuning.HOPELESS_ODDS,
            unjudged_support=tuning.UNJUDGED_SUPPORT,
            rarity_suffices=self.rarity_suffices,
        )


_STANDARD = (
    "spelling", "capitals", "network", "lookalikes", "articles", "alek", "classifiers", "rules", "mistakes",
    "collocations", "profiles",
)  # fmt: skip
METHODS = {
    "paper": Method(("alek",), rarity_suffices=True),
    "standard": Method(_STANDARD),
    "deep": Method((*_STANDARD, "encoder"), tuning.BOTH_NETWORKS),
}


def chosen_names(settings: Settings) -> tuple[str, ...]:
    wanted = {*METHODS[settings.method].checks, *settings.checks} - {*settings.without}
    return tuple(name for name in CHECKS if name in wanted)


def method_for(settings: Settings) -> Method:
    """The named method, with the user's checks and sensitivity. The calibration follows the networks that run."""
    named, checks = METHODS[settings.method], chosen_names(settings)
    return replace(
        named,
        checks=checks,
        calibration=tuning.BOTH_NETWORKS if "encoder" in checks else tuning.ONE_NETWORK,
        suspect_margin=named.suspect_margin - (tuning.PRIORS_REACH if settings.l1 else 0.0),
        cutoff=tuning.CUTOFFS[settings.sensitivity],
    )
