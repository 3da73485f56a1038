// An essay's text as it stands now, with the accepted fixes and the typing, and the files that are made of it.

import * as api from "../api.js";
import { counted, tell } from "../dom.js";
import { merge } from "./merging.js";

export const PLAIN_COPY =
  "These edits do not fit into the Word file, as when paragraphs are joined or removed, so a Word download will have " +
  "the text alone. To keep its pictures and styles, put the paragraphs back, or edit it in Word and open it again.";

const marked = (request) => api.call("POST", "marked", request);
const asTyped = (text) => text.replace(/\r\n?/g, "\n");

// Brings `essay.fixed` and `essay.draft` up to the decisions, which may go on while the server answers.
export async function catchUp(essay) {
  while (essay.fixed.fixes !== essay.fixes()) {
    const fixes = essay.fixes();
    const answer = await marked({ text: essay.text, flags: essay.flags("accepted"), format: "corrected" });
    const text = await answer.text();
    if (essay.draft !== null) {
      const merged = merge(asTyped(essay.fixed.text), essay.draft, asTyped(text));
      essay.draft = merged.text;
      if (merged.overruled)
        tell(`In ${counted(merged.overruled, "place")} you had retyped the words, so your typing stays.`);
    }
    essay.fixed = { fixes, text };
  }
  return essay.draft ?? essay.fixed.text;
}

// The essay's Word file in base 64 with this text in it, or null.
export async function revised(essay, text) {
  if (!essay.wordFile) return null;
  const { original } = await api.send("POST", "revised", { original: essay.wordFile, text });
  if (!original) tell(PLAIN_COPY);
  return original;
}

async function withFlags(essay, format, hints) {
  const [flags, original] = [essay.flags("open", "accepted"), format === "docx" ? essay.original : null];
  return (await marked({ essay: essay.name, text: essay.text, flags, format, original, hints })).blob();
}

async function correctedWord(essay) {
  const text = await catchUp(essay);
  return (await marked({ text, flags: [], format: "docx", original: await revised(essay, text) })).blob();
}

// By the ending of the file's name.
export const DOWNLOADS = {
  "marked.html": (essay, hints) => withFlags(essay, "html", hints),
  "marked.docx": (essay, hints) => withFlags(essay, "docx", hints),
  "corrected.txt": async (essay) => new Blob([await catchUp(essay)], { type: "text/plain;charset=utf-8" }),
  "corrected.docx": correctedWord,
};
