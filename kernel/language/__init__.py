"""The GAL language: text to tree to value."""
