// The essay with its flags in place, and the card that explains one of them.

import * as api from "./api.js";
import { $, element } from "./dom.js";

const SIDES = ["You wrote", "Suggested"];
const nodes = new Map();
let essay = null;
let selected = null;
let server = null;

export function show(shown, info) {
  [essay, server] = [shown, info];
  nodes.clear();
  const pieces = document.createDocumentFragment();
  for (const piece of essay.pieces()) pieces.append(typeof piece === "string" ? piece : markNode(piece));
  $("essay").replaceChildren(pieces);
  $("tally").textContent = essay.tally();
  select(null);
}

export function focus() {
  (nodes.get(essay.having("open")[0]) ?? $("essay")).focus({ preventScroll: true });
}

const kindOf = (mark) => mark.flag.kind.replaceAll("-", " ");

function markNode(mark) {
  const node = element("mark", { tabIndex: 0, onclick: () => select(mark) });
  node.setAttribute("role", "button");
  node.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    select(mark);
  });
  nodes.set(mark, node);
  paint(mark);
  return node;
}

function paint(mark) {
  const node = nodes.get(mark);
  node.textContent = mark.fix || mark.flag.text;
  node.className = `flag ${mark.state}`;
  node.classList.toggle("mechanical", server.mechanical_kinds.includes(mark.flag.kind));
  node.classList.toggle("removed", mark.fix === "");
  node.setAttribute("aria-label", `${node.textContent}: ${kindOf(mark)}, ${mark.state}`);
}

function select(mark) {
  nodes.get(selected)?.removeAttribute("aria-expanded");
  selected = mark;
  $("card").hidden = !mark;
  $("guide").hidden = Boolean(mark) || !essay.marks.length;
  if (!mark) return;
  $("kind").textContent = `${kindOf(mark)} (${essay.marks.indexOf(mark) + 1} of ${essay.marks.length})`;
  $("message").textContent = mark.flag.message;
  $("choices").replaceChildren(...choices(mark));
  nodes.get(mark).setAttribute("aria-expanded", "true");
  nodes.get(mark).scrollIntoView({ block: "nearest" });
  // Leaving and returning makes a screen reader say the new message.
  $("card").blur();
  $("card").focus({ preventScroll: true });
  compare(mark);
}

function close() {
  const node = nodes.get(selected);
  select(null);
  node?.focus();
}

function choices(mark) {
  if (mark.state !== "open") {
    const outcome = mark.state === "accepted" ? `Accepted in place of “${mark.flag.text}”.` : "Dismissed.";
    return [outcome, element("button", { id: "undo", onclick: () => decide(mark, "open") }, "Undo")];
  }
  const accepts = mark.flag.suggestions.map((fix, rank) =>
    element(
      "button",
      { onclick: () => decide(mark, "accepted", fix), ...(rank ? {} : { id: "accept", className: "primary" }) },
      fix ? `Accept “${fix}”` : `Remove “${mark.flag.text.trim()}”`,
    ),
  );
  return [...accepts, element("button", { id: "dismiss", onclick: () => decide(mark, "dismissed") }, "Dismiss")];
}

function decide(mark, state, fix = null) {
  Object.assign(mark, { state, fix });
  paint(mark);
  $("tally").textContent = $("status").textContent = essay.tally();
  const following = state === "open" ? mark : essay.nextOpen(mark);
  if (following) select(following);
  else close();
}

async function compare(mark) {
  $("wordings").replaceChildren();
  $("how-to-index").hidden = true;
  const sides = await api.wordings(essay.text, mark.flag).then(
    (found) => found.map(wordingNode),
    (error) => [element("p", { className: "quiet" }, error.message)],
  );
  if (mark !== selected) return;
  $("wordings").replaceChildren(...sides);
  const parts = (server.how_to_index ?? "").split("`");
  $("how-to-index").replaceChildren(...parts.map((part, place) => (place % 2 ? element("code", {}, part) : part)));
  $("how-to-index").hidden = !server.how_to_index;
}

function timesSeen(count) {
  if (count === null) return "Rare or unseen in edited text";
  return `Seen ${count === 1 ? "once" : `${count.toLocaleString("en")} times`} in edited text`;
}

function wordingNode({ phrase, count, sentences }, side) {
  return element(
    "section",
    { className: "wording" },
    element("h3", {}, SIDES[side]),
    element("strong", {}, phrase),
    element("span", {}, timesSeen(count)),
    element("ul", {}, ...sentences.map((sentence) => element("li", {}, sentence))),
  );
}

const step = (by) => select(essay.beside(selected, by));
const press = (id) => selected && $(id)?.click();
const KEYS = {
  a: () => press("accept"),
  d: () => press("dismiss"),
  u: () => press("undo"),
  n: () => step(1),
  p: () => step(-1),
  escape: close,
};

$("next").onclick = KEYS.n;
$("previous").onclick = KEYS.p;
$("close").onclick = close;
// Letter keys act only while the focus is in the essay or the card.
$("essay").parentElement.addEventListener("keydown", (event) => {
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
