// The grade sheet: adding it, the questions that it raises, changing its column, and removing it.

import { query } from "../api.js";
import { $, ask, button, element, fill, tell } from "../dom.js";
import { contents, onChoose } from "../files.js";
import { guarded, load, request } from "./saving.js";

const PARAMETERS = { "--score-column": "score_column", "--file-column": "file_column", "--sheet": "sheet" };

// Each of these gives the answer as parameters, and none if the teacher cancels.

async function choose({ question, option, choices }) {
  const name = PARAMETERS[option];
  const line = (value) =>
    element(
      "label",
      { className: "option" },
      element("input", { type: "radio", name, value, required: true }),
      ` ${value}`,
    );
  return [...((await ask(question, "Go on", ...choices.map(line))) ?? [])];
}

async function sortLabels({ question, choices }) {
  const line = (value) => {
    const lower = button("↑", null, { "aria-label": `${value} is lower` });
    const box = element("input", { type: "checkbox", name: "order", value, checked: true });
    const item = element("li", {}, element("label", {}, box, ` ${value}`), lower);
    lower.onclick = () => (item.previousSibling?.before(item), lower.focus());
    return item;
  };
  const advice = element("p", { className: "quiet" }, "Put the lowest at the top. Untick what is no grade.");
  return [
    ...((await ask(question, "Go on", advice, element("ol", { className: "scale" }, ...choices.map(line)))) ?? []),
  ];
}

// Sends until the server has no question left.
async function settle(method, id, answers, body) {
  try {
    const { messages } = await request(method, `/assignments/${id}/grades${query(answers)}`, body);
    messages.forEach((message) => tell(message));
  } catch (error) {
    const asking = error.option === "--score-order" ? sortLabels : error.option in PARAMETERS && choose;
    if (!asking) throw error;
    const more = await asking(error);
    const [name] = more[0] ?? [];
    if (name) await settle(method, id, [...answers.filter(([other]) => other !== name), ...more], body);
  }
}

export const addGrades = async (id, sheet) => settle("POST", id, [["name", sheet.name]], await contents(sheet));

export async function gradeTools({ id }, { refresh }) {
  const path = `/assignments/${id}/grades`;
  const then = (work) =>
    guarded(async (...values) => {
      fill($("messages"));
      await work(...values).finally(refresh);
    });
  const remover = button(
    "Remove the sheet",
    then(() => request("DELETE", path)),
  );
  // A sheet that can no longer be read can still be replaced or removed.
  const saved = await load(path).catch(() => ({ columns: [], sheets: [] }));
  const adder = button(saved ? "Another grade sheet…" : "Add a grade sheet…", null, { id: "add-grades" });
  onChoose(
    adder,
    $("grade-file"),
    then(([sheet]) => addGrades(id, sheet)),
  );
  const about = "Your own table of names and grades, or the one from your school's system.";
  if (!saved) return [adder, element("span", { className: "quiet" }, about)];
  const menu = (label, name, choices, chosen) => {
    const options = choices.map((one) => new Option(one, one, false, one === chosen));
    const onchange = then(({ target }) => settle("PUT", id, [[name, target.value]]));
    return element("label", {}, `${label} `, element("select", { onchange }, ...options));
  };
  return [
    saved.sheets.length > 1 && menu("Sheet", "sheet", saved.sheets, saved.sheet),
    saved.columns.length && menu(`Grades in ${saved.name}:`, "score_column", saved.columns, saved.column),
    adder,
    remover,
  ];
}
