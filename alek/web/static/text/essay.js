// An essay under review. Its text never changes, so offsets stay true and every decision can be undone.

export class Essay {
  // Flags dismissed in an `earlier` draft stay dismissed while their sentence is unchanged.
  constructor({ essay, text, flags, original = null, signature, isTyped = false }, earlier = null) {
    this.name = essay;
    this.text = text;
    this.original = original;
    // The last Word file that held this essay, which a later edit may fit again.
    this.wordFile = original ?? earlier?.wordFile;
    this.signature = signature;
    // The decided marks, the latest last.
    this.history = [];
    // The text with the accepted fixes, as it was last worked out.
    this.fixed = { fixes: "[]", text };
    // `fixed.text` with typing that has not been checked yet.
    this.draft = null;
    // Its text was typed or edited here, and is in no file.
    this.isTyped = isTyped;
    // The server counts code points, and JavaScript strings do not.
    this.characters = Array.from(text);
    const dismissed = new Set(earlier?.having("dismissed").map((mark) => earlier.identity(mark.flag)));
    this.marks = flags.map((flag) => ({
      flag,
      state: dismissed.has(this.identity(flag)) ? "dismissed" : "open",
      fix: null,
    }));
  }

  slice(start, end) {
    return this.characters.slice(start, end).join("");
  }

  identity(flag) {
    const [start, end] = flag.sentence;
    return JSON.stringify([flag.kind, this.slice(start, flag.start), flag.text, this.slice(flag.end, end)]);
  }

  having(...states) {
    return this.marks.filter((mark) => states.includes(mark.state));
  }

  // The flags in these states, each accepted one with that fix alone.
  flags(...states) {
    return this.having(...states).map(({ flag, fix }) =>
      fix === null ? flag : { ...flag, suggestions: [fix], fix_confidence: 1 },
    );
  }

  // Changes whenever a fix is accepted or taken back.
  fixes() {
    return JSON.stringify(this.having("accepted").map(({ flag, fix }) => [flag.start, fix]));
  }

  holdsWork() {
    return this.isTyped || this.draft !== null || this.having("accepted", "dismissed").length > 0;
  }

  tally() {
    if (!this.marks.length) return "No flags";
    const counts = { open: "to review", accepted: "accepted", dismissed: "dismissed" };
    return Object.entries(counts)
      .filter(([state]) => state === "open" || this.having(state).length)
      .map(([state, label]) => `${this.having(state).length} ${label}`)
      .join(", ");
  }
}
