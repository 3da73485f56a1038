// The questions of the review: a mark's fix and comment, and which words to mark.

import { $, ask, element, field } from "../dom.js";

const CONTEXT = 25;
const LONGEST_TITLE = 80;

const shortened = (words) => (words.length > LONGEST_TITLE ? `${words.slice(0, LONGEST_TITLE)}…` : words);
const commentIn = (answer) => answer.get("comment").replaceAll("\r\n", "\n").trim();

function commentField(value, placeholder) {
  const box = element("textarea", { name: "comment", rows: 3, value, placeholder, spellcheck: false });
  box.onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    box.form.querySelector(".primary").click();
  };
  return element("label", { className: "field" }, "Your comment (Shift+Enter starts a new line)", box);
}

const fixField = (label, value) =>
  field(label, { name: "fix", value, required: false, spellcheck: false, onfocus: ({ target }) => target.select() });

// The mark's new decision, or null.
export async function editMark({ flag, decision }) {
  const usual = flag.suggestions[0] ?? flag.text;
  const fields = [
    fixField("Fix (empty deletes the words)", (decision.fix ?? usual).replace(/[\r\n]+/g, " ")),
    commentField(decision.comment ?? "", flag.message),
  ];
  const shown = fields[0].lastChild.value;
  const answer = await ask(`“${shortened(flag.text)}”`, "Keep", ...fields);
  if (!answer) return null;
  return {
    state: "kept",
    // The field drops line breaks, so only typing in it makes a new fix.
    fix: answer.get("fix") === shown ? decision.fix : answer.get("fix") === usual ? null : answer.get("fix"),
    comment: commentIn(answer) || null,
  };
}

// The selected words of the essay and their place, as JavaScript counts it.
export function selectedWords() {
  const selection = getSelection();
  if (selection.isCollapsed || !selection.getRangeAt(0).intersectsNode($("essay"))) return null;
  const range = selection.getRangeAt(0);
  const offset = (node, at, outside) => {
    if (!$("essay").contains(node)) return outside;
    const before = new Range();
    before.setStart($("essay"), 0);
    before.setEnd(node, at);
    return before.toString().length;
  };
  const text = $("essay").textContent;
  const start = offset(range.startContainer, range.startOffset, 0);
  const words = text.slice(start, offset(range.endContainer, range.endOffset, text.length));
  return words.trim() ? { at: start + words.search(/\S/), words: words.trim() } : null;
}

// A mark of the teacher's own, or null. Without a mouse, the words are typed and their place is chosen from a list.
export async function newMark(text, kinds, selected) {
  const places = element("select", { name: "place" });
  const placeField = element("label", { className: "field", hidden: true }, "Which of them?", places);
  const find = ({ target }) => {
    const pattern = target.value
      .trim()
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replace(/['’]/g, "['’]")
      .replace(/\s+/g, "\\s+");
    const found = pattern ? [...text.matchAll(new RegExp(pattern, "giu"))] : [];
    const whole = found.filter(
      ({ index, 0: words }) => !/\p{L}/u.test((text[index - 1] ?? "") + (text[index + words.length] ?? "")),
    );
    const option = ({ index, 0: words }) =>
      new Option(`…${text.slice(Math.max(index - CONTEXT, 0), index + words.length + CONTEXT)}…`, [
        index,
        index + words.length,
      ]);
    places.replaceChildren(...(whole.length ? whole : found).slice(0, 200).map(option));
    placeField.hidden = places.length < 2;
    target.setCustomValidity(found.length ? "" : "These words are not in the essay.");
  };
  const kindMenu = element(
    "select",
    { name: "kind" },
    new Option("just a comment", "comment"),
    ...kinds.map((kind) => new Option(kind.replaceAll("-", " "), kind)),
  );
  const comment = commentField("", "");
  const fix = fixField("Fix (if any)", "");
  const answering = ask(
    selected ? `“${shortened(selected.words)}”` : "Mark words",
    "Mark",
    ...(selected ? [] : [field("Words in the essay", { oninput: find, spellcheck: false }), placeField]),
    comment,
    fix,
    element("label", { className: "field" }, "Kind", kindMenu),
  );
  const box = comment.lastChild;
  box.required = true;
  box.form.oninput = () => (box.required = !fix.lastChild.value && kindMenu.value === "comment");
  const answer = await answering;
  if (!answer) return null;
  const span = selected ? [selected.at, selected.at + selected.words.length] : answer.get("place").split(",");
  const [start, end] = span.map((units) => Array.from(text.slice(0, Number(units))).length);
  return { start, end, comment: commentIn(answer), fix: answer.get("fix") || null, kind: answer.get("kind") };
}
