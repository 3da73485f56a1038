// Reviewing one student's essay.

import { $, button, element, fill, tell } from "../dom.js";
import { Review, kindOf } from "../review.js";
import { cardOf, fixOf, messageOf } from "./card.js";
import { editMark, newMark, selectedWords } from "./forms.js";
import { showNews } from "./news.js";
import { guarded, load, toast } from "./saving.js";
import * as steps from "./steps.js";
import { having, ready } from "./students.js";

// `stored` is the essay as the server has it, and `essay` is what the page shows.
let [server, assignment, stored, essay, selection] = [null, null, null, null, null];
// This tab's steps that can be undone, the latest last.
let history = [];
// The mark to open in the essay that is loading.
let wanted = null;

const path = () => `/assignments/${assignment.id}`;
const address = (handIn) => `#/${assignment.id}/essay/${handIn}`;
const isInPlace = () => essay && location.hash === address(essay.id);
// Keys that are pressed while the next essay loads must not act on the last one.
const inPlace = (action) => guarded((...values) => isInPlace() && action(...values));

const actions = {
  decide: inPlace(decide),
  edit: inPlace(async (mark) => {
    const decision = await editMark(mark);
    if (decision) decide(steps.markIn(essay, mark.id) ?? mark, decision);
  }),
  silence: inPlace((mark, rule, news) => {
    decide(mark, mark.state === "kept" ? { ...mark.decision, state: "dismissed" } : mark.decision, [rule], news);
  }),
  bringBack: inPlace((mark) => {
    const after = { ...mark.decision, state: mark.state === "kept" ? mark.decision.state : "open" };
    act(steps.decision(path(), essay.id, mark, after, mark.rules, false), () => steps.markIn(essay, mark.id));
  }),
};

const press = (id) => () => review.press(id);
const review = new Review({
  ownSide: "Written",
  look: (mark) => ({ fix: mark.state === "kept" ? fixOf(mark) : null }),
  card: (mark) => cardOf(mark, actions),
  keys: {
    ...{ k: press("keep"), a: press("keep"), 1: press("keep"), 2: press("fix-2"), 3: press("fix-3") },
    ...{ d: press("dismiss"), e: press("edit"), x: press("everywhere"), w: press("allow"), b: press("bring-back") },
    ...{ m: () => $("mark-words").click(), u: () => $("undo").click(), f: () => $("finish").click() },
  },
});

export function start(info) {
  server = info;
  $("undo").onclick = guarded(undo);
  $("finish").onclick = inPlace(finish);
  $("mark-words").onclick = inPlace(markWords);
  // On a touch screen the tap clears the selection before it counts as a click.
  $("mark-words").onpointerdown = () => (selection = selectedWords());
  addEventListener("beforeprint", listNotes);
  document.addEventListener(
    "visibilitychange",
    inPlace(() => document.hidden || document.querySelector("dialog") || reload()),
  );
}

export async function open({ id, handIn }) {
  // From one student to the next, the list of students stays as it was.
  const staying = !$("review").hidden && assignment.id === Number(id) && !having(assignment, "waiting").length;
  const overview = staying ? assignment : await load(`/assignments/${id}`);
  const loaded = await load(`/assignments/${id}/hand-ins/${handIn}`);
  return () => {
    if (overview.id !== assignment?.id) history = [];
    [assignment, stored, essay] = [overview, loaded, null];
    drawHeading();
    draw();
    advance((wanted && steps.markIn(essay, wanted)) ?? review.nextOpen());
    wanted = null;
  };
}

function drawHeading() {
  const all = ready(assignment);
  const place = all.findIndex((one) => one.id === stored.id);
  // The browser's history keeps titles, so no name goes into one.
  document.title = `Essay ${place + 1} of ${all.length}: ${assignment.name} – alek`;
  Object.assign($("up"), { href: `#/${assignment.id}`, textContent: `← ${assignment.name}` });
  const number = place >= 0 && element("span", { className: "quiet" }, ` ${place + 1} of ${all.length}`);
  fill($("student"), stored.student, number);
  for (const [id, other] of [
    ["previous-student", all[place - 1]],
    ["next-student", all[place + 1]],
  ]) {
    Object.assign($(id), { disabled: !other, onclick: () => (location.hash = address(other.id)) });
  }
  $("finish").textContent = nextStudent() ? "Done, next student" : "Done";
}

// Marks that are on the page already are changed in place, which keeps the open card and any selection.
function draw() {
  const now = steps.withWaitingSteps(stored);
  const isOnPage = (mark, place) => steps.markIn(essay, mark.id) === essay.marks[place];
  if (essay?.marks.length === now.marks.length && now.marks.every(isOnPage)) {
    const isChanged = (mark, place) => JSON.stringify(mark) !== JSON.stringify(now.marks[place]);
    const changed = essay.marks.filter(isChanged);
    now.marks = essay.marks.map((mark, place) => Object.assign(mark, now.marks[place]));
    changed.forEach((mark) => review.repaint(mark));
  } else {
    review.show(now.text, now.marks, server.mechanical_kinds);
    showNews(now);
  }
  essay = now;
  count();
}

async function reload(markId = review.selected?.id) {
  const loaded = await load(`${path()}/hand-ins/${essay.id}`);
  if (loaded.id !== essay.id || $("review").hidden) return;
  stored = loaded;
  draw();
  review.select(steps.markIn(essay, markId) ?? null);
}

function count() {
  const part = (state, label) => [essay.marks.filter((mark) => mark.state === state).length, label];
  const parts = [part("open", "to review"), part("kept", "kept"), part("dismissed", "dismissed")].filter(
    ([number]) => number,
  );
  $("tally").textContent =
    parts.map((one) => one.join(" ")).join(", ") || (essay.unread_parts.length ? "Partly unread" : "No flags");
  $("undo").disabled = !history.length;
  $("finish").classList.toggle("primary", !review.nextOpen());
}

function advance(mark) {
  review.select(mark);
  if (!mark) $("finish").focus({ preventScroll: true });
}

// Show a step, open the mark that `next` then gives, and save the step behind that.
async function act(step, next, { news, undoes } = {}) {
  if (!undoes) history.push(step);
  const saving = steps.take(step, () => step.handIn === stored.id && step.apply(stored));
  draw();
  if (next) advance(next() ?? null);
  try {
    await saving;
    if (news) toast(news);
  } catch (error) {
    history = history.filter((other) => other !== step);
    if (undoes && !undoes.cause) history.push(undoes);
    if (!undoes?.cause) await rollBack(step, error);
  }
}

async function rollBack(step, error) {
  const listed = assignment.hand_ins.find((one) => one.id === step.handIn);
  if (listed && step.markId === null) listed.state = "started";
  const isShown = step.handIn === essay.id && isInPlace();
  const open = review.selected;
  draw();
  if (isShown) review.select(steps.markIn(essay, step.markId) ?? (open && steps.markIn(essay, open.id)) ?? null);
  if (error.status === 409 || error.status === 404) {
    tell(`Not saved: ${error.message}`);
    if (isShown) await guarded(reload)(step.markId);
    return;
  }
  // This outlasts the move to another essay, and holds the words of a note.
  const again = () => (line.remove(), act({ ...step, cause: null }, () => review.selected));
  const buttons = [button("Try again", again), button("Forget it", () => line.remove())];
  const line = element("p", { className: "lasting" }, `Not saved: ${step.about}. Reason: ${error.message}`, ...buttons);
  $("messages").append(line);
}

function decide(mark, after, rules, news) {
  act(steps.decision(path(), essay.id, mark, after, rules), () => review.nextOpen(mark), { news });
}

async function markWords() {
  const [selected, resume, { id }] = [selectedWords() ?? selection, review.selected, essay];
  selection = null;
  const wish = await newMark(essay.text, server.kinds, selected);
  if (!wish || id !== essay.id) return;
  getSelection().removeAllRanges();
  const step = steps.ownMark(path(), essay, wish);
  const next = () => steps.markIn(essay, resume?.state === "open" ? resume.id : step.markId);
  await act(step, next, { news: "Your mark is added." });
}

function nextStudent() {
  const all = ready(assignment);
  const place = all.findIndex((one) => one.id === stored.id);
  return [...all.slice(place + 1), ...all.slice(0, Math.max(place, 0))].find((one) => one.state !== "reviewed");
}

function finish() {
  const following = nextStudent();
  Object.assign(assignment.hand_ins.find((one) => one.id === essay.id) ?? {}, { state: "reviewed" });
  act(steps.finishing(path(), essay));
  location.hash = following ? address(following.id) : `#/${assignment.id}`;
}

function undo() {
  const last = history.pop();
  const isHere = last.handIn === essay.id && isInPlace();
  const listed = assignment.hand_ins.find((one) => one.id === last.handIn);
  if (listed && last.markId === null) listed.state = "started";
  const next = () => steps.markIn(essay, last.markId) ?? review.nextOpen();
  act(last.inverse(), isHere && next, { news: "Undone.", undoes: last });
  if (isHere) return;
  wanted = last.markId;
  location.hash = address(last.handIn);
}

// Paper has no cards.
function listNotes() {
  const change = (fix) => fix !== null && ` → ${fix || "(delete)"}`;
  const note = (mark) =>
    element("li", {}, element("b", {}, mark.flag.text), change(fixOf(mark)), ` (${kindOf(mark)}) ${messageOf(mark)}`);
  fill($("notes"), ...review.marks.filter((mark) => mark.state !== "dismissed").map(note));
}
