"""The example notebooks, which `gal lab` copies for the user."""
