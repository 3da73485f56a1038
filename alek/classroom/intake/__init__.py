"""Adding hand-ins to an assignment: what arrived, whose it is, what to do with it, and doing that."""

from alek.classroom.intake.plan import Answer, Step, plan
from alek.classroom.intake.storing import Added, store

__all__ = ["Added", "Answer", "Step", "plan", "store"]
