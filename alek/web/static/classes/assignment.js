// An assignment: its tabs, late hand-ins, and the check that runs while essays wait.

import { $, ask, button, counted, element, field, fill } from "../dom.js";
import { onChoose } from "../files.js";
import { Settings } from "../settings.js";
import { addHandIns, isExport, restore } from "./adding.js";
import { addGrades } from "./grades.js";
import * as handing from "./handing.js";
import * as roster from "./roster.js";
import { guarded, load, request, run } from "./saving.js";
import * as sheets from "./sheets.js";
import { draw as drawStudents, having, ready } from "./students.js";
import * as worksheet from "./worksheet.js";

const TABS = {
  students: "Students",
  "hand-back": "Hand back",
  worksheet: "Worksheet",
  audit: "Audit",
  words: "Words",
  scores: "Scores",
  progress: "Progress",
  class: "Class",
};
// The other tabs share the panel "sheet".
const PANELS = ["students", "hand-back", "worksheet", "class"];
const REDRAW_MILLISECONDS = 1500;
const beingChecked = new Set();
// For each assignment's id, how many of its files are being read.
const beingRead = new Map();
let [server, settings, current, tab] = [null, null, null, "students"];

const path = (id = current.id) => `/assignments/${id}`;
const notice = (...content) => element("p", { className: "notice" }, ...content);

export function start(info) {
  server = info;
  settings = new Settings($("settings"), server);
  onChoose(
    $("add"),
    $("late-files"),
    guarded((files) => add(current.id, files)),
  );
  $("check-again").onclick = guarded(async () =>
    checkAgain([current], { ...current.choices, l1: null, ...(await settings.chosen()) }),
  );
  $("change-assignment").onclick = guarded(change);
  $("delete-assignment").onclick = guarded(remove);
  $("print").onclick = () => document.querySelector("iframe")?.contentWindow.print();
  $("print-worksheet").onclick = () => print();
}

export async function open(place) {
  const loaded = await load(path(place.id));
  return async () => {
    const sameAssignment = current?.id === loaded.id;
    [current, tab] = [loaded, place.tab in TABS ? place.tab : "students"];
    settings.show(current.choices);
    draw();
    if (sameAssignment && place.tab) $("tabs").querySelector("[aria-current]").focus();
    await drawTab();
    await check(loaded);
  };
}

export async function take({ id, tab: onto }, files) {
  if (await isExport(files)) return restore(files, server.max_bytes);
  if (onto !== "scores" && onto !== "class") return add(id, files);
  fill($("messages"));
  if (onto === "scores") await addGrades(id, files[0]);
  else await roster.importList((await load(path(id))).class_id, files);
  await refreshAll(id);
}

const isShown = (id) => id === current?.id && !$("assignment").hidden;

async function refresh(id = current.id) {
  const loaded = await load(path(id));
  if (id === current?.id) current = loaded;
  if (isShown(id)) draw();
  return loaded;
}

async function refreshAll(id = current.id) {
  await refresh(id);
  if (isShown(id)) await drawTab();
}

// What a tab loads for itself.
async function drawTab() {
  const page = { refresh: () => refreshAll(), checkAgain };
  await Promise.all([
    sheets.draw(current, tab, TABS[tab], page),
    tab === "hand-back" && handing.draw(current),
    tab === "worksheet" && worksheet.draw(current),
    tab === "class" && roster.draw(current, page.refresh),
  ]);
}

function draw() {
  document.title = `${TABS[tab]}: ${current.name} – alek`;
  fill($("title"), element("a", { href: "#/" }, `${current.class_name} / `), current.name);
  const link = ([name, label]) =>
    element("a", { href: `#/${current.id}/${name}`, ariaCurrent: name === tab ? "page" : null }, label);
  fill($("tabs"), ...Object.entries(TABS).map(link));
  const panel = PANELS.includes(tab) ? tab : "sheet";
  for (const name of [...PANELS, "sheet"]) $(`${name}-tab`).hidden = name !== panel;
  const [next] = having(current, "new", "started");
  $("go-on").hidden = !ready(current).length || (!next && tab === "hand-back");
  $("go-on").textContent = next ? "Review" : "Hand back";
  $("go-on").onclick = () => (location.hash = `#/${current.id}/${next ? `essay/${next.id}` : "hand-back"}`);
  $("signature").textContent = current.signatures.join(" and ");
  const mixed =
    "These essays were not all checked with the same model and settings, so their rates cannot be compared.";
  const mend = button("Check again", $("check-again").onclick);
  fill($("notices"), current.signatures.length > 1 && !having(current, "waiting").length && notice(mixed, mend));
  showChecking(having(current, "waiting").length);
  if (tab === "students") drawStudents(current, () => refresh());
}

function showChecking(waiting) {
  const total = ready(current).length + having(current, "waiting").length;
  const reading = beingRead.get(current.id);
  $("checking").hidden = !waiting && !reading;
  $("checking-text").textContent = waiting ? `Checked ${total - waiting} of ${counted(total, "essay")}…` : "";
  Object.assign($("checked"), { max: total || 1, value: total - waiting });
  if (!reading) return;
  $("checking-text").textContent = `Reading ${counted(reading, "file")}…`;
  $("checked").removeAttribute("value");
}

// The files go to this assignment, whichever is on the page by then.
export async function add(id, files) {
  beingRead.set(id, (beingRead.get(id) ?? 0) + files.length);
  if (isShown(id)) draw();
  try {
    await addHandIns(id, files, server.max_bytes);
  } finally {
    beingRead.set(id, beingRead.get(id) - files.length);
    if (isShown(id)) draw();
  }
  await check(await refresh(id));
}

// The server checks a few essays at each call, so a check that was cut short goes on when the assignment next opens.
async function check(assignment) {
  const { id } = assignment;
  if (!having(assignment, "waiting").length || beingChecked.has(id)) return;
  beingChecked.add(id);
  try {
    for (let waiting = 1, drawn = 0; waiting;) {
      ({ waiting } = await run(`${path(id)}/check`));
      if (id !== current?.id) continue;
      if (waiting && Date.now() - drawn < REDRAW_MILLISECONDS) showChecking(waiting);
      else drawn = await refresh(id).then(Date.now);
    }
  } finally {
    beingChecked.delete(id);
  }
  // Files that were added during the last call have waited for this check.
  await check(await refresh(id));
  if (isShown(id)) await drawTab();
}

async function checkAgain(assignments, choices) {
  for (const { id } of assignments) {
    await request("PUT", `${path(id)}/choices`, choices);
    await check(await refresh(id));
  }
  await refreshAll();
}

async function change() {
  const fields = [
    field("Name", { name: "name", value: current.name }),
    field("Date", { name: "day", type: "date", value: current.day }),
  ];
  const answer = await ask("This assignment", "Save", ...fields);
  if (answer) await request("PUT", path(), Object.fromEntries(answer)).then(() => refresh());
}

async function remove() {
  const loss = element("p", {}, "Its essays and your decisions on them are erased for good.");
  if (!(await ask(`Delete ${current.name}?`, "Delete the assignment", loss))) return;
  await request("DELETE", path());
  location.hash = "#/";
}
