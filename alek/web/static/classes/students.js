// The table of students, and the class's commonest errors.

import { $, ask, button, counted, element, field, fill } from "../dom.js";
import { guarded, load, request } from "./saving.js";

const STATES = {
  unread: "unread hand-in",
  waiting: "being checked",
  new: "new",
  started: "started",
  reviewed: "reviewed",
  replaced: "earlier version",
};
const ORDERS = {
  student: () => 0,
  state: (one) => Object.keys(STATES).indexOf(one.state),
  words: (one) => -one.words,
  rate: (one) => -(one.rate ?? -1),
};
let order = "student";

export const having = (assignment, ...states) => assignment.hand_ins.filter((one) => states.includes(one.state));
export const ready = (assignment) => having(assignment, "new", "started", "reviewed");

export function draw(assignment, refresh) {
  const highest = Math.max(1, ...assignment.hand_ins.map((one) => one.rate));
  const sorted = [...assignment.hand_ins].sort((one, other) => ORDERS[order](one) - ORDERS[order](other));
  fill($("rows"), ...sorted.map((one) => row(assignment, one, highest, refresh)));
  for (const heading of document.querySelectorAll("[data-order]")) {
    heading.ariaSort = heading.dataset.order === order ? (heading.matches(".n") ? "descending" : "ascending") : null;
    heading.firstChild.onclick = () => ((order = heading.dataset.order), draw(assignment, refresh));
  }
  $("summary").textContent = summary(assignment);
  $("missing").hidden = !assignment.missing.length;
  fill($("missing"), element("b", {}, `Not handed in (${assignment.missing.length}): `), assignment.missing.join("; "));
  $("errors").hidden = !assignment.kinds.length;
  const kindRow = ([kind, count]) =>
    element("tr", {}, named(kind.replaceAll("-", " ")), number(count), gauge(count / assignment.kinds[0][1]));
  const wordRow = ({ text, fix, kind, students, flags }) => {
    const change = fix !== null && element("ins", {}, ` → ${fix || "(delete)"}`);
    const words = named(text, change, element("small", {}, ` ${kind.replaceAll("-", " ")}`));
    return element("tr", {}, words, number(students), number(flags));
  };
  fill($("kinds"), ...assignment.kinds.slice(0, 6).map(kindRow));
  fill($("commonest"), ...assignment.commonest.map(wordRow));
}

function summary(assignment) {
  const essays = ready(assignment);
  const total = (name) => essays.reduce((sum, one) => sum + one[name], 0);
  if (!essays.length) return assignment.hand_ins.length ? "" : "There are no essays yet. Drop them on this page.";
  const rate = ((1000 * total("flags")) / Math.max(total("words"), 1)).toFixed(1);
  return `${having(assignment, "reviewed").length} of ${counted(essays.length, "essay")} reviewed · ${rate} flags per 1,000 words`;
}

const named = (...content) => element("th", { scope: "row" }, ...content);
const number = (value) => element("td", { className: "n" }, value?.toLocaleString("en") ?? "–");

function gauge(share) {
  const bar = element("i");
  bar.style.width = `${100 * share}%`;
  return element("td", { className: "gauge" }, bar);
}

function row(assignment, one, highest, refresh) {
  const path = `/assignments/${assignment.id}/hand-ins/${one.id}`;
  const shut = ["unread", "waiting"].includes(one.state);
  const name = element(shut ? "strong" : "a", shut ? {} : { href: `#/${assignment.id}/essay/${one.id}` }, one.student);
  const own = assignment.hand_ins.filter((other) => other.student_id === one.student_id);
  const notes = [
    own.length > 1 && !one.problem && one.path.split("/").at(-1),
    one.unread_parts.length && `Partly unread: ${one.unread_parts.join("; ")}`,
  ];
  const note = notes.filter(Boolean).join(" · ");
  const reason = one.problem?.replace(one.path, () => one.path.split("/").at(-1));
  const figures = reason
    ? [element("td", { colSpan: 3, className: "reason" }, reason)]
    : [number(one.words), number(one.rate?.toFixed(1)), gauge(one.rate / highest)];
  const rename = async () => {
    const students = await load(`/${assignment.class_id}/students`);
    const hasVersions = own.some((other) => other.state === "replaced");
    const alone = element("input", { type: "checkbox", name: "alone", value: true });
    const answer = await ask(
      "Whose hand-in is this?",
      "Save",
      element("p", { className: "quiet" }, `${one.path}. Choose one of the class, or give a new name.`),
      field("Student", { name: "student", value: one.student, list: "known" }),
      element("datalist", { id: "known" }, ...students.map((student) => new Option(student.name))),
      hasVersions && element("label", { className: "option" }, alone, " Only this version; the others are not theirs"),
    );
    if (answer) await request("PATCH", path, { student: answer.get("student"), alone: alone.checked }).then(refresh);
  };
  const remove = async () => {
    const loss = element(
      "p",
      {},
      `${one.path} and your decisions on it are erased for good. A later download does not bring it back.`,
    );
    if (await ask(`Remove the hand-in of ${one.student}?`, "Remove", loss)) await request("DELETE", path).then(refresh);
  };
  const action = (label, act) =>
    button(label, guarded(act), { className: "slight", "aria-label": `${label} ${one.student}` });
  return element(
    "tr",
    {},
    named(name, note && element("span", { className: "quiet" }, note)),
    element("td", {}, element("span", { className: `state ${one.state}` }, STATES[one.state])),
    ...figures,
    element("td", {}, action("Rename", rename), action("Remove", remove)),
  );
}
