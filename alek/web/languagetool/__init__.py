"""LanguageTool's HTTP protocol, for the add-ons that accept a custom server."""
