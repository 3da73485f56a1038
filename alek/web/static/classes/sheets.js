// The tabs that are pages which the server writes, to be read here or printed.

import { query } from "../api.js";
import { $, ask, button, element, fill } from "../dom.js";
import { gradeTools } from "./grades.js";
import { guarded, load, request } from "./saving.js";

const TOOLS = { scores: gradeTools, words: wordTools, progress: progressTools };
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

function wordTools({ id, words }, { refresh }) {
  const change = async () => {
    const box = element("textarea", { name: "words", rows: 8, value: words.join("\n"), spellcheck: false });
    const label = element(
      "label",
      { className: "field" },
      "A word or phrase on each line, such as look forward to",
      box,
    );
    const answer = await ask("Words to use", "Save", label);
    if (!answer) return;
    // If one is refused, the others are still in the box.
    words = answer.get("words").split(/[\r\n,;]+/);
    fill($("messages"));
    await request("PUT", `/assignments/${id}/words`, { words });
    await refresh();
  };
  return [button(words.length ? "Change the words…" : "List the words to use…", guarded(change))];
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
