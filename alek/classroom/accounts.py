"""The hand-ins whose copies a school's system would give to another student, or to nobody."""

from alek.classroom.assignment import Assignment, Essay
from alek.classroom.students import Register, is_anothers, school_id, students_of

_TAKE_COPIES = {"moodle": "Moodle", "canvas": "Canvas"}


def misdirected(assignment: Assignment, essays: list[Essay]) -> dict[int, str]:
    """For the id of each such hand-in, the reason as a clause."""
    with assignment.reading() as tables:
        register = Register(students_of(tables, assignment.class_id))
    senders = {one.hand_in.id: one.document.student for one in essays}
    system = next((_TAKE_COPIES[one.system] for one in senders.values() if one and one.system in _TAKE_COPIES), None)
    reasons = {}
    for hand_in, _ in essays if system else ():
        sender = senders[hand_in.id]
        if sender is None or sender.system not in _TAKE_COPIES:
            reasons[hand_in.id] = f"the essay did not come through {system}, which cannot tell whose it is"
            continue
        holder = register.bearer(sender.name)
        if holder and holder.id != hand_in.student_id and not is_anothers(school_id(sender, assignment.id), holder):
            reasons[hand_in.id] = f"the essay came from another student's account, and {system} would return it there"
    return reasons
