// The class's students: the class list, and renaming, merging and parting.

import { query } from "../api.js";
import { $, ask, button, counted, element, field, fill, tell } from "../dom.js";
import { contents, onChoose } from "../files.js";
import { guarded, load, request, toast } from "./saving.js";

export async function importList(classId, [list]) {
  const path = `/${classId}/students/list${query({ name: list.name })}`;
  const imported = await request("POST", path, await contents(list));
  imported.unsure.forEach((message) => tell(message));
  toast(`${counted(imported.new, "student")} added, ${imported.known} here already.`);
}

export async function draw(assignment, refresh) {
  const path = `/${assignment.class_id}/students`;
  const students = await load(path);
  const then = (work) =>
    guarded(async (...values) => {
      await work(...values);
      await refresh();
    });
  const add = async () => {
    const answer = await ask("Add a student", "Add", field("Name", { name: "name", maxLength: 200 }));
    if (answer) await request("POST", path, Object.fromEntries(answer));
  };
  $("add-student").onclick = then(add);
  onChoose(
    $("import-list"),
    $("list-file"),
    then((files) => importList(assignment.class_id, files)),
  );
  $("roster-summary").textContent = `${assignment.class_name} has ${counted(students.length, "student")}.`;
  fill($("roster"), ...students.map((student) => line(student, students, `${path}/${student.id}`, then)));
}

function line(student, students, path, then) {
  const { name, hand_ins: work } = student;
  const others = students.filter((other) => other !== student);
  const doubles = others.filter((other) => student.may_be.includes(other.id));
  const rename = async () => {
    const answer = await ask(`Rename ${name}`, "Rename", field("Name", { name: "name", value: name, maxLength: 200 }));
    if (answer) await request("PUT", path, Object.fromEntries(answer));
  };
  const merge = async () => {
    const choice = (other) => new Option(other.name, other.id, false, other === doubles[0]);
    const choices = [new Option("", ""), ...others.map(choice)];
    const menu = element("select", { name: "into", required: true }, ...choices);
    const effect = element(
      "p",
      { className: "quiet" },
      "The hand-ins and spellings go to that student, whose name stays.",
    );
    const answer = await ask(
      `Merge ${name}`,
      "Merge",
      element("label", { className: "field" }, "The same student as", menu),
      effect,
    );
    if (answer) await request("POST", `${path}/merge`, { into: Number(answer.get("into")) });
  };
  const part = async () => {
    const box = ({ id, assignment, file }) =>
      element(
        "label",
        { className: "option" },
        element("input", { type: "checkbox", name: "id", value: id }),
        ` ${assignment}: ${file}`,
      );
    const answer = await ask(
      `Which of these are not by ${name}?`,
      "Part",
      ...work.map(box),
      field("Whose are they?", { name: "name", list: "other-students", maxLength: 200 }),
      element("datalist", { id: "other-students" }, ...others.map((other) => new Option(other.name))),
    );
    if (!answer?.has("id")) return;
    await request("POST", `${path}/part`, { name: answer.get("name"), hand_ins: answer.getAll("id").map(Number) });
  };
  const action = (label, act) => button(label, then(act), { className: "slight", "aria-label": `${label} ${name}` });
  const spellings = student.spellings.filter((spelling) => !name.startsWith(spelling));
  const about = [
    counted(work.length, "file"),
    student.listed && "on the class list",
    spellings.length && `also written ${spellings.join("; ")}`,
    doubles.length && `may be the same student as ${doubles.map((other) => other.name).join(" or ")}`,
  ];
  return element(
    "li",
    {},
    element("div", {}, element("b", {}, name), element("small", {}, about.filter(Boolean).join(" · "))),
    element(
      "span",
      { className: "apart" },
      action("Rename", rename),
      others.length && action("Merge", merge),
      work.length ? action("Part", part) : action("Remove", () => request("DELETE", path)),
    ),
  );
}
