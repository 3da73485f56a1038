// An essay with its marks in place, and the card that explains one of them. Both pages use it.
//
// A mark is { flag, state }. A page gives:
//   look(mark)     { text, fix, label }: what stands in the essay, a fix to show after it, and its state in words
//   card(mark)     { message, choices }: the card's sentence and buttons
//   keys           { letter: action }
//   ownSide        the title of the writer's wording

import { $, button, element, fill } from "./dom.js";
import { wordingNodes } from "./wordings.js";

export const kindOf = (mark) => mark.flag.kind.replaceAll("-", " ");

export class Review {
  marks = [];
  selected = null;

  constructor(page) {
    this.page = page;
    const keys = { n: () => this.step(1), p: () => this.step(-1), escape: () => this.close(), ...page.keys };
    $("essay").after(emptyCard(keys));
    document.addEventListener("keydown", (event) => {
      const key = event.key?.toLowerCase();
      const undoing = (event.ctrlKey || event.metaKey) && key === "z" && !event.shiftKey;
      const action = undoing ? keys.u : !(event.ctrlKey || event.metaKey || event.altKey) && keys[key];
      if (!action || !$("essay").offsetParent || isTyping(event.target) || document.querySelector("dialog")) return;
      event.preventDefault();
      if (!event.repeat || "np".includes(key)) action();
    });
    // After a decision the next flag's button lies under the pointer, where a double click would press it too.
    $("review").addEventListener(
      "click",
      (event) => event.detail > 1 && event.target.closest("#choices, .once") && event.stopPropagation(),
      { capture: true },
    );
  }

  // Marks may overlap, so the text is cut at every edge.
  show(text, marks, mechanicalKinds) {
    Object.assign(this, { text, marks, mechanicalKinds, selected: null, pieces: [] });
    // The server counts code points, and JavaScript strings do not.
    const characters = Array.from(text);
    const edges = [...new Set([0, characters.length, ...marks.flatMap(({ flag }) => [flag.start, flag.end])])];
    const fragment = document.createDocumentFragment();
    let [over, entered] = [[], 0];
    edges.sort((one, other) => one - other);
    for (const [place, start] of edges.slice(0, -1).entries()) {
      const end = edges[place + 1];
      while (marks[entered]?.flag.start <= start) over = [...over, marks[entered++]];
      over = over.filter((mark) => mark.flag.end > start);
      const words = characters.slice(start, end).join("");
      fragment.append(over.length ? this.piece(words, end, over) : words);
    }
    $("essay").replaceChildren(fragment);
    this.select(null);
  }

  piece(words, end, over) {
    const open = () => this.select(uppermost(over));
    // The end of a drag that selects words is no choice of a mark.
    const node = element("mark", { tabIndex: 0, role: "button", onclick: () => getSelection().isCollapsed && open() });
    node.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      open();
    };
    this.pieces.push({ node, words, end, over });
    this.paint(this.pieces.at(-1));
    return node;
  }

  paint({ node, words, end, over }) {
    const mark = uppermost(over);
    const { text = words, fix = null, label = mark.state } = this.page.look(mark);
    if (node.textContent !== text) node.textContent = text;
    node.className = `flag ${mark.state}`;
    node.classList.toggle("own", Boolean(mark.own));
    node.classList.toggle("mechanical", this.mechanicalKinds.includes(mark.flag.kind));
    node.classList.toggle("removed", fix === "");
    node.dataset.fix = (end === mark.flag.end && fix) || "";
    node.setAttribute("aria-label", `${text}: ${kindOf(mark)}, ${label}`);
    node.setAttribute("aria-expanded", over.includes(this.selected));
  }

  piecesOf(mark) {
    return this.pieces.filter((piece) => piece.over.includes(mark));
  }

  repaint(mark) {
    for (const piece of this.piecesOf(mark)) this.paint(piece);
  }

  nextOpen(after) {
    const open = this.marks.filter((mark) => mark.state === "open");
    return open.find((mark) => mark.flag.start > (after?.flag.start ?? -1)) ?? open[0] ?? null;
  }

  focus() {
    (this.piecesOf(this.nextOpen())[0]?.node ?? $("essay")).focus({ preventScroll: true });
  }

  step(by) {
    const place = this.selected ? this.marks.indexOf(this.selected) + by : Math.min(by, 0);
    this.select(this.marks.at(place % this.marks.length) ?? null);
  }

  select(mark) {
    const before = this.selected;
    this.selected = mark;
    this.repaint(before);
    this.repaint(mark);
    $("card").hidden = !mark;
    $("guide").hidden = Boolean(mark);
    if (!mark) return;
    const { message, choices } = this.page.card(mark);
    $("kind").textContent = `${kindOf(mark)} (${this.marks.indexOf(mark) + 1} of ${this.marks.length})`;
    $("message").textContent = message;
    fill($("choices"), ...choices);
    linkToWord(mark);
    this.piecesOf(mark)[0]?.node.scrollIntoView({ block: "nearest" });
    // Leaving and returning makes a screen reader say the new message.
    $("card").blur();
    $("card").focus({ preventScroll: true });
    this.compare(mark);
  }

  async compare(mark) {
    fill($("wordings"));
    const sides = mark.own ? [] : await wordingNodes(this.text, mark.flag, this.page.ownSide);
    if (mark === this.selected) fill($("wordings"), ...sides);
  }

  close() {
    const [piece] = this.piecesOf(this.selected);
    this.select(null);
    piece?.node.focus();
  }

  // Presses a button of the open card.
  press(id) {
    if (this.selected) $(id)?.click();
  }
}

// In a tab of its own, since the single-text page keeps its work only while it stays open.
function linkToWord({ own, flag }) {
  const longWord = flag.text.match(/[\p{L}'’-]{4,}/gu)?.at(-1);
  const word =
    flag.evidence?.mistakes?.word || (flag.kind === "spelling" && flag.suggestions[0]) || longWord || flag.text;
  $("look-up").hidden = Boolean(own) || !/\p{L}/u.test(word);
  Object.assign($("look-up"), { href: `word?${new URLSearchParams({ q: word })}`, textContent: `Look up “${word}”` });
}

function emptyCard(keys) {
  const control = (id, sign, label, key) =>
    button(sign, keys[key.toLowerCase()], { id, "aria-label": label, "aria-keyshortcuts": key });
  const controls = [
    control("previous", "‹", "Previous flag", "P"),
    control("next", "›", "Next flag", "N"),
    control("close", "×", "Close", "Escape"),
  ];
  return element(
    "aside",
    { id: "card", tabIndex: -1, hidden: true, "aria-labelledby": "kind", "aria-describedby": "message" },
    element(
      "div",
      { className: "bar" },
      element("h2", { id: "kind" }),
      element("span", { className: "apart" }, ...controls),
    ),
    element("p", { id: "message" }),
    element("div", { id: "choices", className: "bar" }),
    element("div", { id: "wordings" }),
    element("p", {}, element("a", { id: "look-up", target: "_blank" })),
  );
}

const isTyping = (target) => target.matches("textarea, input:not([type=checkbox], [type=radio])");
const rank = (mark) => (mark.state === "dismissed" ? 1e9 : 0) + mark.flag.end - mark.flag.start;
const uppermost = (marks) => marks.reduce((best, mark) => (rank(mark) < rank(best) ? mark : best));
