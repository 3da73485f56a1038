"""One notation for rules and word mistakes, which docs/rules.md describes. May use the rest of `text`, and below."""
