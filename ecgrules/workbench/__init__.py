"""The browser workbench: look, ask why, edit, test, compare and save. It needs an extra."""
