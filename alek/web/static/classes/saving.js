// The one queue. Calls to /api/classes go one at a time and in order. While the server is away they wait, and are sent
// again, so every one of them is safe to repeat. "Saved" shows only when every change since the last pause is stored.

import * as api from "../api.js";
import { $, save, tell } from "../dom.js";

const RETRY_MILLISECONDS = 1000;
let queue = Promise.resolve();
let [unsaved, someFailed] = [0, false];
let toastTimer = null;

async function patiently(method, path, body) {
  for (;;) {
    try {
      return await api.send(method, `classes${path}`, body);
    } catch (error) {
      if (!(error instanceof api.Unreachable)) throw error;
      $("offline").hidden = false;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

// `work` runs when all that came before it is done, and makes its calls with the function that it is given.
function inTurn(work) {
  const answer = queue.then(() => work(patiently)).finally(() => ($("offline").hidden = true));
  queue = answer.catch(() => {});
  return answer;
}

function showStatus(status) {
  $("saved").textContent = status;
  $("saved").classList.toggle("failed", status === "Not saved");
}

// A change that the teacher made. Where the server answers with a question, nothing is saved yet.
export async function change(work) {
  if (!unsaved++) someFailed = false;
  showStatus(someFailed ? "Not saved" : "Saving…");
  let isQuestion = false;
  try {
    const answer = await inTurn(work);
    isQuestion = answer?.stored === false;
    return answer;
  } catch (error) {
    isQuestion = Boolean(error.question);
    someFailed ||= !isQuestion;
    throw error;
  } finally {
    unsaved -= 1;
    showStatus(someFailed ? "Not saved" : unsaved ? "Saving…" : isQuestion ? "" : "Saved");
  }
}

export const request = (method, path, body) => change((send) => send(method, path, body));
export const load = (path) => inTurn((send) => send("GET", path));
// alek's own work, such as a check. It says nothing about whether the teacher's steps are saved.
export const run = (path) => inTurn((send) => send("POST", path));

export async function download(path) {
  toast("Packing the zip…");
  await queue;
  const response = await api.call("GET", `classes${path}`);
  save(await response.blob(), decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]));
  toast("The zip is in your downloads.");
}

// For an event's handler: a failure is shown, not thrown.
export const guarded =
  (action) =>
  async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      tell(error.message);
    }
  };

export function toast(message) {
  $("status").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("status").textContent = ""), 4000);
}

addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
