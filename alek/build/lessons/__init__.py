"""What the networks learn from: corrected text, mistakes planted in edited text, and slips. May use `build`."""
