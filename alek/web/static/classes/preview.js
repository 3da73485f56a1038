// What a drop will do, for the teacher to correct before anything is stored.

import { ask, counted, element, fill } from "../dom.js";

const OUTCOMES = {
  new: "New essay",
  version: "New version",
  back: "Back to this earlier version",
  known: "Here already",
  unread: "Cannot be read",
  removed: "Leave out, as you removed it",
  skip: "Leave out",
};

// The answers by step, or null if the teacher cancels.
export async function correct(steps, assignment, students) {
  const folded = (name) => name.trim().replace(/\s+/g, " ").toLowerCase();
  const inClass = new Set(students.map(({ name }) => folded(name)));
  const withEssay = new Set(assignment.hand_ins.filter((one) => !one.problem).map((one) => folded(one.student)));
  const about = (name) => ({ isNew: !inClass.has(folded(name)), hasEssay: withEssay.has(folded(name)) });
  const rows = steps.map((step) => rowOf(step, about));
  const list = (test) =>
    element("ul", { className: "steps" }, ...rows.filter((_, at) => test(steps[at])).map(({ node }) => node));
  const plain = steps.filter((step) => step.plain);
  const missing = assignment.missing.filter((name) => !steps.some((step) => step.student === name));
  const answering = ask(
    `Add to ${assignment.name}?`,
    "Add",
    element("p", { className: "quiet" }, "Nothing is stored yet. Correct whatever is wrong."),
    steps.some((step) => step.unsure) &&
      missing.length &&
      element("p", { className: "quiet" }, `Still without a hand-in: ${missing.join("; ")}.`),
    list((step) => step.unsure),
    list((step) => !step.plain && !step.unsure),
    plain.length &&
      element(
        "details",
        {},
        element("summary", {}, plainly(plain)),
        list((step) => step.plain),
      ),
    element("datalist", { id: "students-known" }, ...students.map(({ name }) => new Option(name))),
  );
  rows[0].node.closest("dialog").classList.add("wide");
  return (await answering) && Object.fromEntries(rows.map(({ answer }, number) => [number, answer()]));
}

function plainly(steps) {
  const number = (action) => steps.filter((step) => step.action === action).length;
  const parts = [
    number("new") && counted(number("new"), "new essay"),
    number("known") && `${number("known")} here already`,
    number("unread") && `${number("unread")} unread`,
  ];
  return `Also: ${parts.filter(Boolean).join(", ")}`;
}

function rowOf(step, about) {
  const isFixed = step.action === "known";
  const student = element("input", {
    value: step.student,
    list: "students-known",
    required: true,
    maxLength: 200,
    autocomplete: "off",
    disabled: isFixed,
    "aria-label": `Whose is ${step.file}?`,
    onfocus: () => student.select(),
  });
  const action = element("select", { disabled: isFixed, "aria-label": `What to do with ${step.file}` });
  const [standing, effect] = [element("small"), element("small")];
  const explain = () => {
    const replaces = step.replaces.length && !action.value && student.value === step.student;
    effect.textContent = replaces ? `in place of ${step.replaces.map((path) => path.split("/").at(-1)).join(", ")}` : "";
  };
  const offer = () => {
    const { isNew, hasEssay } = about(student.value);
    // The empty value leaves the step as alek has planned it.
    // For a student with no essay, that also lets a typed one take the place of their photo.
    const isPlanned =
      student.value === step.student || step.action === "unread" || (step.action === "new" && !hasEssay);
    const others = isFixed ? [] : step.action === "unread" ? ["skip"] : [hasEssay && "version", "new", "skip"];
    const planned = { back: "version", removed: "skip" }[step.action] ?? step.action;
    const label = (name) => (name === "new" && hasEssay ? "Another essay of theirs" : OUTCOMES[name]);
    fill(
      action,
      isPlanned && new Option(label(step.action), ""),
      ...others.filter((name) => name && !(isPlanned && name === planned)).map((name) => new Option(label(name), name)),
    );
    standing.textContent = isNew ? "a new student" : "";
    explain();
  };
  [student.oninput, action.onchange] = [offer, explain];
  offer();
  const node = element(
    "li",
    {},
    element(
      "div",
      {},
      element("b", {}, step.file),
      step.begins && element("small", {}, step.begins.replace(/\.?$/, "…")),
      step.unsure && element("span", { className: "unsure" }, step.unsure),
    ),
    element("div", {}, student, standing),
    element("div", {}, action, effect),
  );
  return { node, answer: () => ({ student: student.value, action: action.value || null }) };
}
