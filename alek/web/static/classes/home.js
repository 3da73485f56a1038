// The first view: a new assignment, and the saved classes.

import { $, ask, button, counted, element, field, fill } from "../dom.js";
import { onChoose } from "../files.js";
import { Settings } from "../settings.js";
import { isExport, restore } from "./adding.js";
import { add } from "./assignment.js";
import { download, guarded, load, request, toast } from "./saving.js";

let [server, files, settings, classes, earlierCopies] = [null, [], null, [], []];

export function start(info) {
  server = info;
  settings = new Settings($("first-settings"), server, "first-");
  onChoose($("choose"), $("files"), guarded(take));
  onChoose($("choose-folder"), $("folder"), guarded(take));
  $("start").onsubmit = guarded(begin);
}

export async function open() {
  const saved = await load("");
  settings.preferDeep();
  return () => draw(saved);
}

const refresh = async () => draw(await load(""));

function draw(saved) {
  [classes, earlierCopies] = [saved.classes, saved.earlier_copies];
  document.title = "Classes – alek";
  const none = element("p", { className: "panel quiet" }, "Your classes will be listed here, with all your decisions.");
  fill($("classes"), ...(classes.length ? classes.map(classPanel) : [none]));
  fill($("class-names"), ...classes.map(({ name }) => new Option(name)));
  fill($("allowed"), ...saved.allowances.map(allowedWord));
  $("allowed-panel").hidden = !saved.allowed.length;
  showChosen();
}

export async function take(more) {
  if (await isExport(more)) return restore(more, server.max_bytes).then(refresh);
  files = [...files, ...more];
  showChosen();
  $($("class-name").value ? "assignment-name" : "class-name").focus();
}

function showChosen() {
  const clear = button("Clear", () => ((files = []), showChosen()), { className: "slight" });
  const chosen = files.length === 1 ? files[0].name : counted(files.length, "file");
  fill($("chosen"), ...(files.length ? [chosen, clear] : ["Drop the essays here"]));
  $("drop-zone").classList.toggle("filled", files.length > 0);
}

async function begin(event) {
  event.preventDefault();
  $("begin").disabled = true;
  try {
    const names = { class_name: $("class-name").value, name: $("assignment-name").value };
    const { id } = await request("POST", "/assignments", names);
    // Under the names of a saved assignment these are late hand-ins, and its settings hold.
    const known = classes.some((one) => one.assignments.some((other) => other.id === id));
    if (!known) await request("PUT", `/assignments/${id}/choices`, await settings.chosen());
    if (files.length) guarded(add)(id, files);
    files = [];
    $("assignment-name").value = "";
    location.hash = `#/${id}`;
  } finally {
    $("begin").disabled = false;
  }
}

function classPanel({ id, name, assignments }) {
  const action = (label, act) => button(label, guarded(act), { className: "slight", "aria-label": `${label} ${name}` });
  const rename = async () => {
    const answer = await ask("Rename the class", "Rename", field("Name", { name: "name", value: name }));
    if (answer) await request("PUT", `/${id}`, Object.fromEntries(answer)).then(refresh);
  };
  const remove = async () => {
    const loss = `Its ${counted(assignments.length, "assignment")}, essays and decisions are erased for good. Export it first to keep a copy.`;
    const copies = `An upgrade kept a copy of all classes as they were then. To erase that too, delete ${earlierCopies.join(" and ")}.`;
    const warnings = [loss, earlierCopies.length && copies].filter(Boolean).map((words) => element("p", {}, words));
    if (!(await ask(`Delete ${name}?`, "Delete the class", ...warnings))) return;
    await request("DELETE", `/${id}`).then(refresh);
    toast("The class is deleted.");
  };
  const actions = [
    action("Rename", rename),
    action("Export", () => download(`/${id}/export`)),
    action("Delete", remove),
  ];
  const line = (one) =>
    element(
      "li",
      {},
      element("a", { href: `#/${one.id}` }, one.name),
      element("span", { className: "quiet" }, one.day),
    );
  return element(
    "section",
    { className: "panel" },
    element("div", { className: "bar" }, element("h2", {}, name), element("span", { className: "apart" }, ...actions)),
    element("ul", {}, ...assignments.map(line).reverse()),
  );
}

function allowedWord({ words, kind }) {
  const forbid = guarded(() => request("PUT", "/allowed", { words, kind, allowed: false }).then(refresh));
  return button(`${words}${kind ? ` (${kind.replaceAll("-", " ")})` : ""} ×`, forbid, {
    "aria-label": `Stop allowing ${words}`,
  });
}
