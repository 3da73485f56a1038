// The worksheet, changed in place. It is part of the page and no frame, so that any way of printing breaks its pages.

import { $, ask, button, counted, element, fill } from "../dom.js";
import { guarded, load, request } from "./saving.js";

// `stored` is the sheet as the server has it, and `sheet` is what the page shows.
let [path, stored, sheet, changes] = [null, null, null, 0];
// The lessons whose own sentences are unfolded, and the answers that were swapped away.
const [unfolded, passedOver] = [new Set(), new Set()];

const written = ({ before, wrong, after }) => before + wrong + after;
const sentence = ({ before, wrong, after }) => element("span", {}, before, element("u", {}, wrong), after);
const tool = (label, about, act, disabled = false) =>
  button(label, guarded(act), { className: "slight", "aria-label": `${label}: ${about}`, disabled });

export async function draw(assignment) {
  const wanted = (path = `/assignments/${assignment.id}/lessons`);
  fill($("worksheet"), element("p", { className: "quiet" }, "Working…"));
  fill($("worksheet-tools"));
  const loaded = await load(wanted);
  if (wanted === path) show((stored = loaded));
}

// `edit` changes a copy of the sheet. Without one, the sheet is alek's own again.
async function change(edit) {
  const [own, number, next] = [path, ++changes, structuredClone(sheet)];
  edit?.(next);
  show(next);
  const asSent = ({ name, kind, exercises }) => ({
    name,
    kind,
    sentences: exercises.map((one) => [written(one), one.answer]),
  });
  try {
    const saved = await request("PUT", own, { topics: edit ? next.topics.map(asSent) : null });
    if (own === path) stored = saved;
  } finally {
    if (own === path && number === changes) show(stored);
  }
}

function show(next) {
  const focused = document.activeElement?.ariaLabel;
  sheet = next;
  const about = ({ name, writers }) => `${name} (${counted(writers, "student")})`;
  const choices = sheet.others.map((topic, place) => new Option(about(topic), place));
  const more = element("select", { "aria-label": "Add a lesson" }, new Option("Add a lesson…", ""), ...choices);
  more.onchange = guarded(() => change(({ topics, others }) => topics.push(...others.splice(more.value, 1))));
  fill(
    $("worksheet-tools"),
    choices.length && more,
    sheet.changed && button("Start again", guarded(startAgain)),
    element("span", { className: "quiet" }, "The exercises are model-written examples with known answers."),
  );
  const none = "The lessons are on errors that the class repeats, and there is none with exercises yet.";
  if (!sheet.topics.length) return fill($("worksheet"), element("p", { className: "notice" }, none));
  const key = [
    element("h2", { className: "title" }, "Key"),
    element("p", { className: "quiet" }, "Other answers may be right too."),
  ];
  fill(
    $("worksheet"),
    element("h2", { className: "title" }, `Practice: ${sheet.title}`),
    element("p", { className: "quiet" }, "Correct the underlined words."),
    ...sheet.topics.map(lesson),
    element("section", { id: "key" }, ...key, ...sheet.topics.flatMap(answers)),
  );
  if (focused) [...$("worksheet").querySelectorAll("button")].find((one) => one.ariaLabel === focused)?.focus();
}

async function startAgain() {
  const loss = element("p", {}, "Your changes to this worksheet are lost.");
  if (await ask("Go back to alek's worksheet?", "Start again", loss)) await change(null);
}

const heading = (topic, place) => element("h3", {}, `${place + 1}. ${topic.heading}`);

function lesson(topic, place) {
  const edit = (act) => change(({ topics }) => act(topics[place].exercises));
  const isFree = (one) => !sheet.topics.some(({ exercises }) => exercises.some(({ answer }) => answer === one.answer));
  const spare = topic.spare.filter(isFree);
  const next = spare.find(({ answer }) => !passedOver.has(answer)) ?? spare[0];
  const rewrite = async (one, title, act) => {
    const mended = await rewritten(one, title);
    if (mended) await edit((all) => act(all, mended));
  };
  const line = (one, at) => {
    const about = `exercise ${at + 1} of lesson ${place + 1}`;
    const swap = () => (passedOver.add(one.answer), edit((all) => all.splice(at, 1, next)));
    const tools = [
      tool("Swap", about, swap, !next),
      tool("Edit", about, () => rewrite(one, "Edit the exercise", (all, mended) => all.splice(at, 1, mended))),
      tool("Drop", about, () => edit((all) => all.splice(at, 1))),
    ];
    return element("li", {}, element("div", {}, sentence(one), element("span", { className: "apart" }, ...tools)));
  };
  const offer = (one) => {
    const use = () => rewrite(one, "Put this sentence on the sheet", (all, mended) => all.push(mended));
    return element("li", {}, sentence(one), tool("Use", written(one), use));
  };
  const own = topic.own.filter(isFree);
  const summary = element("summary", {}, `The class's own sentences (${own.length})`);
  const fold = ({ target }) => (target.open ? unfolded.add(topic.name) : unfolded.delete(topic.name));
  const leave = () => change(({ topics, others }) => others.unshift(...topics.splice(place, 1)));
  return element(
    "section",
    { className: "lesson" },
    heading(topic, place),
    element("p", {}, topic.why || topic.lesson.rule),
    element("ol", { type: "a" }, ...topic.exercises.map(line)),
    element(
      "div",
      { className: "bar screen" },
      tool("One more", `lesson ${place + 1}`, () => edit((all) => all.push(next)), !next),
      tool("Drop the lesson", topic.name, leave),
    ),
    own.length &&
      element(
        "details",
        { className: "screen", open: unfolded.has(topic.name), ontoggle: fold },
        summary,
        element("ul", {}, ...own.map(offer)),
      ),
  );
}

function answers(topic, place) {
  const line = ({ wrong, fix, answer }) =>
    element("li", {}, wrong && element("b", {}, `${wrong} → ${fix || "(delete)"}: `), answer);
  return [heading(topic, place), element("ol", { type: "a" }, ...topic.exercises.map(line))];
}

// The server finds the words to underline.
async function rewritten(one, title) {
  const box = (label, name, value) =>
    element("label", { className: "field" }, label, element("textarea", { name, value, rows: 3, required: true }));
  const advice = element(
    "p",
    { className: "quiet" },
    "Mend any other error in both, and take out what a classmate would recognise.",
  );
  const answer = await ask(
    title,
    "Save",
    box("With its error", "written", written(one)),
    box("Corrected", "answer", one.answer),
    advice,
  );
  return answer && { before: answer.get("written"), wrong: "", after: "", fix: "", answer: answer.get("answer") };
}
