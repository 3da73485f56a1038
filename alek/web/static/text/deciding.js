// A writer accepts or dismisses each fix.

import { $, button, element } from "../dom.js";
import { Review } from "../review.js";

// As in alek/flag.py.
const SURE_FIX = 0.7;
let essay = null;

export const review = new Review({
  ownSide: "You wrote",
  look: (mark) => ({ text: mark.fix || mark.flag.text, fix: mark.fix === "" ? "" : null }),
  card: (mark) => ({ message: mark.flag.message, choices: choices(mark) }),
  keys: { a: () => review.press("accept"), d: () => review.press("dismiss"), u: undo },
});

export function show(shown, server) {
  essay = shown;
  review.show(essay.text, essay.marks, server.mechanical_kinds);
  $("guide").textContent = essay.marks.length ? "Choose a marked word to see why it is flagged." : "";
  count();
}

function count() {
  $("tally").textContent = essay.tally();
  $("undo-last").disabled = !essay.history.length;
}

function choices(mark) {
  if (mark.state !== "open") {
    const outcome = mark.state === "accepted" ? `Accepted in place of “${mark.flag.text}”.` : "Dismissed.";
    return [outcome, button("Undo", () => decide(mark, "open"), { id: "undo" })];
  }
  const { suggestions, text, fix_confidence: chance } = mark.flag;
  const [isGuess, isSure] = [(chance ?? 1) < SURE_FIX, chance >= SURE_FIX];
  const accepts = suggestions.map((fix, rank) =>
    button(
      fix ? `Accept “${fix}”` : `Remove “${text.trim()}”`,
      () => decide(mark, "accepted", fix),
      rank ? {} : { id: "accept", className: isGuess ? "" : "primary" },
    ),
  );
  const doubt = suggestions.length > 1 ? "Only possibilities:" : "Only a possibility:";
  const sureness = isGuess ? doubt : "Sure fix:";
  const heading =
    (isGuess || isSure) && element("span", { id: "sureness", className: isSure ? "sure" : "possible" }, sureness);
  return [heading, ...accepts, button("Dismiss", () => decide(mark, "dismissed"), { id: "dismiss" })];
}

function decide(mark, state, fix = null) {
  Object.assign(mark, { state, fix });
  essay.history = state === "open" ? essay.history.filter((other) => other !== mark) : [...essay.history, mark];
  review.repaint(mark);
  count();
  const following = state === "open" ? mark : review.nextOpen(mark);
  if (following) review.select(following);
  else review.close();
}

// The open card's decision if it has one, or else the latest.
function undo() {
  const mark = review.selected && review.selected.state !== "open" ? review.selected : essay.history.at(-1);
  if (mark) decide(mark, "open");
}

$("undo-last").onclick = () => decide(essay.history.at(-1), "open");
