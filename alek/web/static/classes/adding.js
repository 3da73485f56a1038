// Sending files to a class. Where the server is unsure of a column, a student or a version, the teacher is asked.

import { query } from "../api.js";
import { ask, counted, element, tell } from "../dom.js";
import { contents } from "../files.js";
import { correct } from "./preview.js";
import { load, request, toast } from "./saving.js";

const SQLITE = "SQLite format 3";

// The answer as parameters. There are none if the teacher cancels.
async function chooseColumns(headings) {
  const box = (value) => element("input", { type: "checkbox", name: "text_column", value });
  const line = (value) => element("label", { className: "option" }, box(value), ` ${value}`);
  return [...((await ask("Which columns hold the essay?", "Go on", ...headings.map(line))) ?? [])];
}

// A function that gives the request's body, with or without the teacher's answers.
async function packed(files, limit) {
  if (files.reduce((sum, { file }) => sum + file.size, 0) > limit) {
    throw new Error(`These files are over the limit of ${limit / 1e6} MB at once. Add them in parts.`);
  }
  const parts = await Promise.all(files.map(contents));
  const sizes = files.map(({ name }, place) => [name, parts[place].size]);
  return (answers = null) => new Blob([JSON.stringify({ files: sizes, answers }), "\n", ...parts]);
}

export async function addHandIns(id, files, limit) {
  const body = await packed(files, limit);
  const send = (parameters, answers) => request("POST", `/assignments/${id}/files${query(parameters)}`, body(answers));
  let columns = [];
  let added = await send([["ask", true]]);
  if (!added.stored && added.columns.length) {
    columns = await chooseColumns(added.columns);
    if (!columns.length) return toast("Nothing was added.");
    added = await send([["ask", true], ...columns]);
  }
  if (!added.stored) {
    const assignment = await load(`/assignments/${id}`);
    const answers = await correct(added.steps, assignment, await load(`/${assignment.class_id}/students`));
    if (!answers) return toast("Nothing was added.");
    added = await send(columns, answers);
  }
  added.messages.filter((message) => !added.unsure.includes(message)).forEach((message) => tell(message));
  const news = [
    `${counted(added.new, "essay")} added`,
    added.versions && counted(added.versions, "new version"),
    added.known && `${added.known} here already`,
    added.unread && `${added.unread} unread`,
    added.left_out && `${added.left_out} left out`,
  ];
  toast(`${news.filter(Boolean).join(", ")}.`);
}

// The zip that Export gives begins with classes.db.
export async function isExport(files) {
  const suspects = files.length === 1 ? files : files.filter(({ name }) => /(^|\/)classes\.db$/.test(name));
  const heads = await Promise.all(
    suspects.map(({ file }) =>
      file
        .slice(0, 40)
        .arrayBuffer()
        .catch(() => []),
    ),
  );
  const texts = heads.map((head) => String.fromCharCode(...new Uint8Array(head)));
  return texts.some((head) => head.startsWith(SQLITE) || (head.startsWith("PK") && head.endsWith("classes.db")));
}

export async function restore(files, limit) {
  const { messages } = await request("POST", "/exported/files", (await packed(files, limit))());
  messages.forEach((message) => tell(message));
}
