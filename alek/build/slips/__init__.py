"""The seeded generator of artificial errors, or slips. The context network and the encoder's adapter learn from it."""
