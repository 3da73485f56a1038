// What the teacher should know before reading an essay: what is unread, and what a new version has changed.

import { $, counted, element, fill } from "../dom.js";

export function showNews(essay) {
  const isNews = essay.unseen && !essay.reviewed;
  const notes = essay.unread_parts.map((part) => `Not read: ${part}`);
  if (essay.state === "replaced") notes.push("This is an earlier version. It is not counted or handed back.");
  if (isNews) {
    const changes = essay.added.length ? `, with ${counted(essay.added.length, "new passage")} shaded` : "";
    notes.push(`This is a new version${changes}. Read it, and press Done.`);
  }
  for (const { flag, decision } of isNews ? essay.left_behind : []) {
    const said = decision.comment ?? decision.fix ?? flag.kind;
    notes.push(`Your note on “${flag.text}” (${said}) stays with the earlier version, since those words have changed.`);
  }
  fill($("essay-notices"), ...notes.map((note) => element("p", { className: "notice" }, note)));
  if (window.Highlight)
    CSS.highlights.set("added", new window.Highlight(...rangesOf(essay.text, isNews ? essay.added : [])));
}

// The server counts code points, and the page's text nodes do not.
function rangesOf(text, spans) {
  const walker = document.createTreeWalker($("essay"), NodeFilter.SHOW_TEXT);
  const characters = Array.from(text);
  let [node, nodeStart, point, units] = [walker.nextNode(), 0, 0, 0];
  const place = (to) => {
    for (; point < to; point++) units += characters[point].length;
    while (units > nodeStart + node.length) [nodeStart, node] = [nodeStart + node.length, walker.nextNode()];
    return [node, units - nodeStart];
  };
  return spans.map(([start, end]) => {
    const range = new Range();
    range.setStart(...place(start));
    range.setEnd(...place(end));
    return range;
  });
}
