"""Tokens with offsets, sentences, tags, cues, word forms and chunks."""
