// The tabs that are pages which the server writes, to be read here or printed.

import { query } from "../api.js";
import { $, ask, button, element, fill, tell } from "../dom.js";
import { contents, onChoose } from "../files.js";
import { chooseColumns, isQuestion } from "./adding.js";
import { guarded, load, request } from "./saving.js";

const TOOLS = { scores: scoreTools, progress: progressTools };
let drawings = 0;

// `page` has `refresh` and `checkAgain`.
export async function draw(assignment, tab, title, page) {
  const drawing = ++drawings;
  fill($("sheet-tools"));
  if ($("sheet-tab").hidden) return fill($("sheet-place"));
  const address = tab === "progress" ? `/${assignment.class_id}/progress` : `/assignments/${assignment.id}/${tab}`;
  const show = (parameters = {}) => showFrame(address + query(parameters), title);
  show();
  const tools = (await TOOLS[tab]?.(assignment, page, show)) ?? [];
  if (drawing === drawings) fill($("sheet-tools"), ...tools);
}

export async function addGrades(id, sheet, answers = []) {
  const path = `/assignments/${id}/grades${query([["name", sheet.name], ...answers])}`;
  try {
    const { messages } = await request("POST", path, await contents(sheet));
    messages.forEach((message) => tell(message));
  } catch (error) {
    if (!isQuestion(error)) throw error;
    const more = await chooseColumns(error);
    if (more.length) await addGrades(id, sheet, [...answers, ...more]);
  }
}

function scoreTools({ id }, { refresh }) {
  const adder = button("Add a grade sheet…", null, { id: "add-grades" });
  const add = async ([sheet]) => {
    fill($("messages"));
    await addGrades(id, sheet);
    await refresh();
  };
  onChoose(adder, $("grade-file"), guarded(add));
  const about = "Your own table of names and grades, or the one from your school's system.";
  return [adder, element("span", { className: "quiet" }, about)];
}

async function progressTools({ class_id: classId, choices }, { checkAgain }, show) {
  const { students, signatures, assignments } = await load(`/${classId}`);
  const options = [new Option("the whole class", ""), ...students.map((name) => new Option(name, name))];
  const menu = element("select", { id: "whose", onchange: () => show({ student: menu.value }) }, ...options);
  const alike = guarded(() => checkAgain(assignments, choices));
  return [
    element("label", {}, "Progress of ", menu),
    signatures.length > 1 && button("Check all with this assignment's settings", alike),
  ];
}

// A new frame each time, since a frame that moves on would add to the browser's history.
function showFrame(address, title) {
  const waiting = element("p", { className: "quiet" }, "Working…");
  const frame = element("iframe", { title, src: `api/classes${address}`, sandbox: "allow-same-origin allow-modals" });
  frame.onload = () => {
    waiting.remove();
    const body = frame.contentDocument?.body;
    const failure = "This page could not be made. Check that alek serve is running.";
    if (!body) return frame.replaceWith(element("p", { className: "notice" }, failure));
    new ResizeObserver(() => (frame.style.height = `${body.scrollHeight + 80}px`)).observe(body);
  };
  fill($("sheet-place"), waiting, frame);
}
