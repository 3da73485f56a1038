"""From edited text to counts, word models and trained parts."""
