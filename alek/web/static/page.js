// Taking text and files in, moving between essays, and downloads. All state lives in this tab.

import * as api from "./api.js";
import { $, element } from "./dom.js";
import { Essay } from "./essay.js";
import * as review from "./review.js";

const ENDINGS = { html: "marked.html", docx: "marked.docx", corrected: "corrected.txt" };
const essays = [];
let current = null;
let editing = null;
// A new text that has not been checked yet. Opening files must not lose it.
let draft = "";
let server = null;
let queue = Promise.resolve();

const tell = (message) => $("messages").append(element("p", {}, message));

// One task at a time, in the order asked, so that a slow answer cannot overwrite a later one.
function run(doing, task) {
  queue = queue.then(async () => {
    $("messages").replaceChildren();
    $("status").textContent = doing;
    document.body.setAttribute("aria-busy", "true");
    try {
      server ??= await connect();
      await task();
    } catch (error) {
      tell(error.message);
    }
    if ($("messages").children.length) $("messages").scrollIntoView({ block: "nearest" });
    $("status").textContent = "";
    document.body.removeAttribute("aria-busy");
  });
}

async function connect() {
  const info = await api.info();
  $("signature").textContent = info.signature;
  $("sensitivity").value = info.sensitivity;
  const unstated = info.l1 ? [] : [new Option("not stated", "")];
  $("l1").replaceChildren(...unstated, ...info.languages.map((code) => new Option(code)));
  $("l1").value = info.l1 ?? "";
  $("l1-choice").hidden = !info.languages.length;
  return info;
}

const choices = () => ({ sensitivity: $("sensitivity").value, ...($("l1").value && { l1: $("l1").value }) });

function showEssay(essay) {
  current = essay;
  $("editor").hidden = true;
  $("review").hidden = false;
  review.show(essay, server);
}

function showResults(essay) {
  $("essays").replaceChildren();
  for (const one of essays) $("essays").add(new Option(`${one.name} (${one.marks.length})`, "", false, one === essay));
  $("essay-choice").hidden = essays.length < 2;
  showEssay(essay);
  review.focus();
}

function showEditor(text, essay) {
  editing = essay;
  $("review").hidden = true;
  $("editor").hidden = $("back").hidden = false;
  $("text").value = text;
  $("text").focus();
}

async function checkText() {
  // A second click on Check arrives here after the first has shown its flags.
  if ($("editor").hidden) return;
  const text = $("text").value;
  if (!text.trim()) throw new Error("There is no text yet. Paste some, or open a file.");
  const { flags, notices } = await api.check(text, choices());
  notices.forEach(tell);
  if (notices.length && !flags.length) return;
  const name = editing?.name ?? (essays.length ? `essay-${essays.length + 1}` : "essay");
  const original = text === editing?.text ? editing.original : null;
  const essay = new Essay({ essay: name, text, flags, original }, editing);
  essays[editing ? essays.indexOf(editing) : essays.length] = essay;
  if (!editing) draft = "";
  showResults(essay);
}

async function checkFiles(files) {
  const first = essays.length;
  for (const file of files) {
    $("status").textContent = `Checking ${file.name}…`;
    try {
      if (file.size > server.max_file_bytes) {
        throw new Error(`the file is over the server's limit of ${server.max_file_bytes / 1e6} MB; use alek scan.`);
      }
      const answer = await api.checkFile(file, choices());
      [...answer.failures, ...answer.notices].forEach(tell);
      for (const found of answer.essays) essays.push(new Essay(found));
    } catch (error) {
      tell(`${file.name}: ${error.message}`);
    }
  }
  if (essays.length > first) showResults(essays[first]);
}

function written(format) {
  const flags = format === "corrected" ? current.flags("accepted") : current.flags("open", "accepted");
  const original = format === "docx" ? current.original : null;
  return api.marked({ essay: current.name, text: current.text, flags, format, original, hints: $("hints").checked });
}

async function download(format) {
  const href = URL.createObjectURL(await written(format));
  element("a", { href, download: `${current.name}-${ENDINGS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function takeFiles(list) {
  const files = [...list];
  run("Checking…", () => checkFiles(files));
}

$("editor").onsubmit = (event) => {
  event.preventDefault();
  run("Checking…", checkText);
};
$("text").oninput = () => {
  if (!editing) draft = $("text").value;
};
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("editor").requestSubmit();
};
$("choose").onclick = () => $("files").click();
$("files").onchange = () => {
  takeFiles($("files").files);
  $("files").value = "";
};
$("essays").onchange = () => showEssay(essays[$("essays").selectedIndex]);
$("back").onclick = () => showResults(current);
$("new").onclick = () => run("", () => showEditor(draft, null));
$("edit").onclick = () => run("", async () => showEditor(await (await written("corrected")).text(), current));
for (const button of document.querySelectorAll("[data-format]")) {
  button.onclick = () => run("Writing…", () => download(button.dataset.format));
}

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") takeFiles(event.dataTransfer.files);
  });
}

// Decisions exist in this tab alone.
addEventListener("beforeunload", (event) => {
  if (essays.some((essay) => essay.having("accepted", "dismissed").length)) event.preventDefault();
});

run("", () => {});
