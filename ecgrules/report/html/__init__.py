"""The HTML report, and the drawing that the workbench shares with it."""

from ecgrules.report.html.page import render

__all__ = ["render"]
