// The steps of a review. The page shows what is stored, with the steps that still wait laid over it. So a step shows at
// once, and one that fails is gone again without another word from the server.
//
// A step is { handIn, markId, about, apply(essay), send(call), inverse() }.

import { change } from "./saving.js";

let waiting = [];
// A new mark has a negative id until the server has given it one.
const givenIds = new Map();
let lastDraftId = 0;

const storedId = (id) => givenIds.get(id) ?? id;
export const markIn = (essay, id) => essay.marks.find((mark) => storedId(mark.id) === storedId(id));

export function withWaitingSteps(stored) {
  const essay = structuredClone(stored);
  for (const step of waiting) if (step.handIn === essay.id) step.apply(essay);
  essay.marks = essay.marks.filter((mark) => !mark.own || mark.decision.state !== "dismissed");
  for (const mark of essay.marks) {
    const undecided = mark.passed ? "kept" : mark.rules.length ? "dismissed" : "open";
    mark.state = mark.decision.state === "open" ? undecided : mark.decision.state;
  }
  return essay;
}

// `stored` hears at the very moment when the step stops waiting, so that nothing is drawn without it.
export function take(step, stored) {
  waiting.push(step);
  return change(async (call) => {
    try {
      if (step.cause) throw step.cause;
      await step.send(call);
      stored(step);
    } catch (error) {
      // A later step on the same mark counted on this one.
      const isBuiltOn = (other) => other.handIn === step.handIn && other.markId === step.markId;
      for (const other of waiting.filter(isBuiltOn)) other.cause ??= error;
      throw error;
    } finally {
      waiting = waiting.filter((other) => other !== step);
    }
  });
}

const words = (text) =>
  ` ${(
    text
      .toLowerCase()
      .replaceAll("’", "'")
      .match(/[\p{L}\p{N}']+/gu) ?? []
  ).join(" ")} `;
const likeness = ({ kind, text, suggestions }) => JSON.stringify([kind, text, suggestions[0]]).toLowerCase();
const isSameRule = (one, other) => one.kind === other.kind && words(one.words ?? "") === words(other.words ?? "");

function reaches(rule, flag, first) {
  if (rule.words === null) return likeness(flag) === likeness(first);
  return [null, flag.kind].includes(rule.kind) && words(flag.text).includes(words(rule.words));
}

// `path` is the assignment's. `rules` begin with the decision if `silent`, and else end with it.
// The server makes the change only if the decision is still the mark's, so two tabs cannot overwrite each other.
export function decision(path, handIn, mark, after, rules = [], silent = true) {
  const [markId, before, { flag }] = [mark.id, mark.decision, mark];
  return {
    handIn,
    markId,
    about: `your decision on “${flag.text}”${after.comment ? ` (${after.comment})` : ""}`,
    apply(essay) {
      Object.assign(markIn(essay, markId) ?? {}, { decision: after });
      for (const other of essay.marks) {
        const own = rules.filter((rule) => reaches(rule, other.flag, flag));
        const rest = other.rules.filter((rule) => !own.some((one) => isSameRule(one, rule)));
        other.rules = silent ? [...rest, ...own] : rest;
      }
    },
    send(call) {
      const address = `${path}/marks/${storedId(markId)}`;
      if (!rules.length) return call("PUT", address, { before, after });
      return call("PUT", `${address}/silence`, { before, after, rules, silent });
    },
    inverse: () => decision(path, handIn, { id: markId, flag, decision: after }, before, rules, !silent),
  };
}

export function ownMark(path, essay, wish) {
  const { start, end, kind, fix } = wish;
  const text = Array.from(essay.text).slice(start, end).join("");
  const flag = { start, end, kind, text, message: "", suggestions: [] };
  const kept = { state: "kept", fix, comment: wish.comment.trim() || null };
  const mark = { id: --lastDraftId, own: true, flag, decision: kept, rules: [], passed: false };
  return {
    handIn: essay.id,
    markId: mark.id,
    about: `your note on “${text}”${kept.comment ? ` (${kept.comment})` : ""}`,
    apply(shown) {
      if (markIn(shown, mark.id)) return;
      shown.marks.push(structuredClone(mark));
      shown.marks.sort(({ flag: one }, { flag: other }) => one.start - other.start || one.end - other.end);
    },
    async send(call) {
      givenIds.set(mark.id, (await call("POST", `${path}/hand-ins/${essay.id}/marks`, wish)).id);
    },
    inverse: () => decision(path, essay.id, mark, { ...kept, state: "dismissed" }),
  };
}

export function finishing(path, { id, student, reviewed: before }, reviewed = true) {
  return {
    handIn: id,
    markId: null,
    about: `“Done” for ${student}`,
    apply(essay) {
      essay.reviewed = reviewed;
      for (const mark of essay.marks) {
        mark.passed = reviewed && mark.decision.state === "open" && (mark.passed || !mark.rules.length);
      }
    },
    send: (call) => call("PATCH", `${path}/hand-ins/${id}`, { reviewed }),
    inverse: () => finishing(path, { id, student, reviewed }, before),
  };
}
