"""The GAL language and its Jupyter kernel."""
