// Taking text and files in, moving between essays, and downloads. All state lives in this tab.

import * as api from "../api.js";
import { $, element, fill, save, tell } from "../dom.js";
import { contents, onChoose, onDrop } from "../files.js";
import { Settings } from "../settings.js";
import * as deciding from "./deciding.js";
import { Essay } from "./essay.js";
import { catchUp, DOWNLOADS, PLAIN_COPY, revised } from "./writing.js";

const UNCHECKED =
  "You have typing that is not checked yet. The corrected downloads have it, and the marked ones do not.";
const essays = [];
// A new text that has not been checked yet.
const fresh = { draft: "" };
let [current, editing] = [null, fresh];
let [server, settings] = [null, null];
let queue = Promise.resolve();

// One task at a time, in the order asked, so that a slow answer cannot overwrite a later one.
function run(doing, task) {
  queue = queue.then(async () => {
    fill($("messages"));
    $("status").textContent = doing;
    document.body.setAttribute("aria-busy", "true");
    try {
      if (!server) await connect();
      await task();
    } catch (error) {
      tell(error.message);
    }
    $("status").textContent = "";
    document.body.removeAttribute("aria-busy");
  });
}

async function connect() {
  server = await api.get("info");
  settings = new Settings($("settings"), server);
  $("signature").textContent = server.signature;
}

const signatureOf = async (choices) => (await api.get(`info${api.query(choices)}`)).signature;

function showEssay(essay) {
  current = essay;
  $("editor").hidden = true;
  $("review").hidden = false;
  $("signature").textContent = essay.signature;
  $("edit").textContent = essay.draft === null ? "Edit text" : "Go on editing";
  $("unchecked").textContent = essay.draft === null ? "" : UNCHECKED;
  $("plain-copy").textContent = essay.wordFile && !essay.original ? PLAIN_COPY : "";
  deciding.show(essay, server);
}

function showResults(essay) {
  fill($("essays"), ...essays.map((one) => new Option(`${one.name} (${one.marks.length})`, "", false, one === essay)));
  $("essay-choice").hidden = essays.length < 2;
  showEssay(essay);
  deciding.review.focus();
}

function showEditor(subject, text) {
  editing = subject;
  $("review").hidden = true;
  $("editor").hidden = $("back").hidden = false;
  $("text").value = text;
  $("text").focus();
}

async function checkText() {
  // A second click on Check arrives here after the first has shown its flags.
  if ($("editor").hidden) return;
  const [text, choices, earlier] = [$("text").value, await settings.chosen(), editing === fresh ? null : editing];
  if (!text.trim()) throw new Error("There is no text yet. Paste some, or open a file.");
  const { flags, notices } = await api.send("POST", "check", { text, ...choices });
  notices.forEach((notice) => tell(notice));
  if (notices.length && !flags.length) return;
  const name = earlier?.name ?? (essays.length ? `essay-${essays.length + 1}` : "essay");
  const [original, signature] = [earlier && (await revised(earlier, text)), await signatureOf(choices)];
  const essay = new Essay({ essay: name, text, flags, original, signature, isTyped: true }, earlier);
  // Typing may have gone on during the check.
  if ($("text").value !== text) essay.draft = $("text").value;
  essays[earlier ? essays.indexOf(earlier) : essays.length] = essay;
  if (!earlier) fresh.draft = "";
  showResults(essay);
}

async function checkFiles(files) {
  const [first, choices] = [essays.length, await settings.chosen()];
  const signature = await signatureOf(choices);
  for (const one of files) {
    $("status").textContent = `Checking ${one.name}…`;
    try {
      if (one.file.size > server.max_file_bytes) {
        throw new Error(`the file is over the server's limit of ${server.max_file_bytes / 1e6} MB; use alek scan.`);
      }
      const answer = await api.send("POST", `files${api.query({ name: one.name, ...choices })}`, await contents(one));
      answer.failures.forEach(noteUnread);
      answer.notices.forEach((notice) => tell(notice));
      essays.push(...answer.essays.map((found) => new Essay({ ...found, signature })));
    } catch (error) {
      noteUnread(`${one.name}: ${error.message}`);
    }
  }
  if (essays.length > first) showResults(essays[first]);
}

// Other messages go with the next action. These stay, so that no file is taken for checked.
function noteUnread(message) {
  if ([...$("unread").children].some((line) => line.lastChild.data === message)) return;
  $("unread").append(element("p", {}, element("strong", {}, "Unread: "), message));
}

const takeFiles = (files) => run("Checking…", () => checkFiles(files));
onDrop(takeFiles);
onChoose($("choose"), $("files"), takeFiles);

$("editor").onsubmit = (event) => {
  event.preventDefault();
  run("Checking…", checkText);
};
$("text").oninput = () => {
  editing.draft = $("text").value;
};
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("editor").requestSubmit();
};
$("essays").onchange = () => showEssay(essays[$("essays").selectedIndex]);
$("back").onclick = () => run("", () => showResults(current));
$("new").onclick = () => run("", () => showEditor(fresh, fresh.draft));
$("edit").onclick = () => {
  const essay = current;
  run("", async () => $("editor").hidden && showEditor(essay, await catchUp(essay)));
};
for (const button of document.querySelectorAll("[data-ending]")) {
  const { ending } = button.dataset;
  button.onclick = () => {
    const [essay, hints] = [current, $("hints").checked];
    run("Writing…", async () => save(await DOWNLOADS[ending](essay, hints), `${essay.name}-${ending}`));
  };
}

// Decisions and typing exist in this tab alone.
addEventListener("beforeunload", (event) => {
  if (fresh.draft.trim() || essays.some((essay) => essay.holdsWork())) event.preventDefault();
});

// A slow page may be typed into before this runs.
fresh.draft = $("text").value;
run("", () => {});
