// The card of a mark under review: what it says, and its buttons.

import { button, element } from "../dom.js";
import { kindOf } from "../review.js";

// To allow "the" or "in" for good would silence a whole kind of error.
const SMALL_WORD_KINDS = ["determiner", "preposition", "pronoun", "auxiliary", "punctuation"];

// A field of one line drops the line breaks of the words that it shows.
export const isNoFix = (fix, flag) => [flag.text, flag.text.replace(/[\r\n]/g, "")].includes(fix);
export const fixOf = ({ flag, decision }) =>
  isNoFix(decision.fix, flag) ? null : (decision.fix ?? flag.suggestions[0] ?? null);
const isGuess = ({ flag, sure }) => typeof flag.fix_confidence === "number" && !sure;
// The message of a guess names all its fixes, and to keep it is to settle on one.
const isSettledGuess = (mark) => mark.state === "kept" && isGuess(mark) && mark.flag.suggestions.length > 1;
export const messageOf = (mark) =>
  mark.decision.comment ?? (mark.decision.fix === null && !isSettledGuess(mark) ? mark.flag.message : "");
const quoted = (fix) => (fix ? `“${fix}”` : "(delete)");

function action(id, label, key, act, className = "") {
  const made = button(label, act, { id, className, "aria-keyshortcuts": key });
  made.append(element("kbd", { "aria-hidden": true }, key));
  return made;
}

function standing(mark) {
  const fix = fixOf(mark);
  const line = (className, words) => element("span", { className: `outcome ${className}` }, words);
  if (mark.state === "dismissed") return line("", "Dismissed.");
  if (mark.state === "kept") return line("", fix === null ? "Kept." : `Kept, with the fix ${quoted(fix)}.`);
  if (fix === null || typeof mark.flag.fix_confidence !== "number") return line("", "");
  if (mark.sure) return line("sure", `Sure fix: ${quoted(fix)}`);
  return line("possible", `Only a possibility: ${mark.flag.suggestions.slice(0, 3).map(quoted).join(" or ")}`);
}

export function cardOf(mark, { decide, edit, silence, bringBack }) {
  const set = (change) => () => decide(mark, { ...mark.decision, ...change });
  const fix = fixOf(mark);
  const keep = fix === null ? "Keep" : `Keep ${quoted(fix)}`;
  const main = [
    standing(mark),
    !mark.own && action("keep", keep, "K", set({ state: "kept" }), mark.state === "open" ? "primary" : ""),
    action("dismiss", mark.own ? "Remove" : "Dismiss", "D", set({ state: "dismissed" })),
    action("edit", "Edit", "E", () => edit(mark)),
  ];
  if (mark.own) return { message: messageOf(mark), choices: main };

  const { text, kind, suggestions } = mark.flag;
  const everywhere = () =>
    silence(mark, { words: null, kind: null }, `“${text}” is dismissed in every essay, except where you kept it.`);
  const allow = () =>
    silence(mark, { words: text, kind }, `“${text}” gets no more ${kindOf(mark)} flags in any of your classes.`);
  const another = (other, rank) =>
    action(`fix-${rank + 2}`, `Keep ${quoted(other)}`, `${rank + 2}`, set({ state: "kept", fix: other }), "slight");
  const isSilenced = mark.rules.length > 0;
  const further = [
    ...suggestions
      .filter((other) => other !== fix)
      .slice(0, 2)
      .map(another),
    isSilenced
      ? action("bring-back", "Bring back in every essay", "B", () => bringBack(mark), "slight")
      : action("everywhere", "Dismiss in every essay", "X", everywhere, "slight"),
    !isSilenced && !SMALL_WORD_KINDS.includes(kind) && action("allow", `Always allow “${text}”`, "W", allow, "slight"),
  ];
  return { message: messageOf(mark), choices: [...main, element("span", { className: "further" }, ...further)] };
}
