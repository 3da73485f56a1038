"""Whether each writer can use a given word: uses, verdicts, and misuses by score. May use `outputs` and below."""
