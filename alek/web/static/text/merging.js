// Joining two sets of changes to one text: what the writer typed, and the fixes accepted meanwhile.

const MOST_DIFFERENCES = 4000;
const tokensOf = (text) => text.match(/[\p{L}\p{M}\p{N}]+|[\s\S]/gu) ?? [];

// Where both changed the same words the typing stays, and `overruled` counts such places.
export function merge(base, typed, fixed) {
  const tokens = tokensOf(base);
  const [typing, fixes] = [typed, fixed].map((text) => changes(tokens, tokensOf(text)));
  const fitting = fixes.filter((fix) => !typing.some((change) => clash(fix, change)));
  const isTypedToo = (fix) => typing.some((change) => clash(fix, change) && change.text === fix.text);
  const all = [...typing, ...fitting].sort((one, other) => one.start - other.start || one.end - other.end);
  let [text, done] = ["", 0];
  for (const change of all) {
    text += tokens.slice(done, change.start).join("") + change.text;
    done = change.end;
  }
  const overruled = fixes.filter((fix) => !fitting.includes(fix) && !isTypedToo(fix)).length;
  return { text: text + tokens.slice(done).join(""), overruled };
}

const clash = (one, other) =>
  (one.start < other.end && other.start < one.end) || (one.start === other.start && one.end === other.end);

// Each change puts `text` in place of the old tokens from `start` to `end`.
function changes(old, now) {
  const found = [];
  let [start, from] = [0, 0];
  for (const [end, to] of [...shared(old, now), [old.length, now.length]]) {
    if (start < end || from < to) found.push({ start, end, text: now.slice(from, to).join("") });
    [start, from] = [end + 1, to + 1];
  }
  return found;
}

// The places of the tokens that both have, by Myers's method. A text that was rewritten whole shares none.
function shared(old, now) {
  // After each number of differences, how far into the old tokens each diagonal has come.
  const rounds = [];
  const reached = (round, diagonal) => (round < 0 ? 0 : (rounds[round][(diagonal + round) / 2] ?? -1));
  const entry = (round, diagonal) => {
    const [above, beside] = [reached(round - 1, diagonal + 1), reached(round - 1, diagonal - 1)];
    return round === 0 || above > beside ? [above, diagonal + 1] : [beside + 1, diagonal - 1];
  };
  for (let round = 0; round <= MOST_DIFFERENCES; round++) {
    rounds.push(new Int32Array(round + 1));
    for (let diagonal = -round; diagonal <= round; diagonal += 2) {
      let [at] = entry(round, diagonal);
      while (at < old.length && old[at] === now[at - diagonal]) at++;
      rounds[round][(diagonal + round) / 2] = at;
      if (at >= old.length && at - diagonal >= now.length) return wayBack(round, diagonal, reached, entry);
    }
  }
  return [];
}

function wayBack(rounds, lastDiagonal, reached, entry) {
  const pairs = [];
  for (let [round, diagonal] = [rounds, lastDiagonal]; round >= 0; round--) {
    const [entered, earlier] = entry(round, diagonal);
    for (let at = reached(round, diagonal) - 1; at >= entered; at--) pairs.push([at, at - diagonal]);
    diagonal = earlier;
  }
  return pairs.reverse();
}
