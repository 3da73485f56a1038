// An essay under review. Its text never changes, so offsets stay true and every decision can be undone.

export class Essay {
  // Flags dismissed in an `earlier` draft stay dismissed while their sentence is unchanged.
  constructor({ essay, text, flags, original = null }, earlier = null) {
    this.name = essay;
    this.text = text;
    this.original = original;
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

  // The flags in these states, each with its accepted fix first.
  flags(...states) {
    return this.having(...states).map(({ flag, fix }) =>
      fix === null ? flag : { ...flag, suggestions: [...new Set([fix, ...flag.suggestions])] },
    );
  }

  // Plain strings and marks, in reading order.
  *pieces() {
    let done = 0;
    for (const mark of this.marks) {
      yield this.slice(done, mark.flag.start);
      yield mark;
      done = mark.flag.end;
    }
    yield this.slice(done);
  }

  nextOpen(mark) {
    const open = this.having("open");
    return open.find((other) => other.flag.start > mark.flag.start) ?? open[0] ?? null;
  }

  beside(mark, step) {
    const place = mark ? this.marks.indexOf(mark) + step : Math.min(step, 0);
    return this.marks.at(place % this.marks.length) ?? null;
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
