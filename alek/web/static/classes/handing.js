// Handing back: the choices, and what the teacher should know before the download.

import { query } from "../api.js";
import { $, counted, element, fill } from "../dom.js";
import { download, guarded, load, request } from "./saving.js";
import { having, ready } from "./students.js";

let shown = null;

const notice = (...content) => element("p", { className: "notice" }, ...content);

function choices() {
  const chosen = [...new FormData($("hand-back-tab"))].filter(([, value]) => value);
  return query($("by-group").hidden ? chosen : [...chosen, ["groups", $("groups").checked]]);
}

export async function draw(assignment) {
  const path = `/assignments/${assignment.id}`;
  if (shown?.id !== assignment.id) $("by-group").hidden = true;
  shown = assignment;
  $("teacher").value = assignment.teacher;
  $("hand-back-tab").onchange = guarded(({ target }) =>
    target === $("teacher") ? request("PUT", "/teacher", { name: target.value }) : warn(assignment, path),
  );
  $("hand-back-tab").onsubmit = guarded((event) => {
    event.preventDefault();
    return download(`${path}/hand-back${choices()}`);
  });
  fill($("before-handing"));
  await warn(assignment, path);
}

async function warn(assignment, path) {
  const { apart, groups } = await load(`${path}/apart${choices()}`);
  if (shown !== assignment) return;
  if ($("by-group").hidden) $("groups").checked = Boolean(groups);
  $("by-group").hidden = groups === null;
  const unseen = having(assignment, "new", "started");
  const withCopy = new Set(ready(assignment).map((one) => one.student));
  const unread = [...new Set(having(assignment, "unread").map((one) => one.student))];
  const [partly, wholly] = [true, false].map((has) => unread.filter((name) => withCopy.has(name) === has));
  const whose = (reason) => apart.filter(([, own]) => own === reason).map(([student]) => student);
  fill(
    $("before-handing"),
    unseen.length &&
      notice(
        `Not reviewed yet: ${counted(unseen.length, "essay")}. Undecided flags are handed back too.`,
      ),
    wholly.length && notice(`Unread, so without a copy: ${wholly.join("; ")}.`),
    partly.length && notice(`With a copy, but also with a file that is unread: ${partly.join("; ")}.`),
    ...[...new Set(apart.map(([, reason]) => reason))].map((reason) =>
      notice(
        element("b", {}, `To give by hand: ${whose(reason).join("; ")}. `),
        `These copies are in a folder apart, since ${reason}.`,
      ),
    ),
  );
}
