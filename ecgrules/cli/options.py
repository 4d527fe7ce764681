"""The flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from ecgrules.clock import parse_time
from ecgrules.errors import EcgrulesError

READING = "Reading the file"
MEASURING = "Measuring"
MANY = "Many records"


def _time(text: str) -> float:
    try:
        return parse_time(str(text))
    except EcgrulesError as error:
        raise typer.BadParameter(str(error)) from None


def lead_names(given: list[str] | None) -> tuple[str, ...] | None:
    """The names from `--leads`, which may be repeated or hold several with commas between."""
    names = (name.strip() for group in given or () for name in group.split(","))
    return tuple(filter(None, names)) or None


# fmt: off
Paths = Annotated[list[Path], typer.Argument(
    metavar="PATH...", show_default=False,
    help="ECG files, WFDB records (with or without extension) or folders.")]
OnePath = Annotated[Path, typer.Argument(
    metavar="PATH", show_default=False, help="An ECG file or a WFDB record.")]
Kb = Annotated[str, typer.Option(
    "--kb", metavar="NAME|DIR", help="The rules: clinical, published, or a folder of your own.")]
At = Annotated[float, typer.Option(
    "--at", metavar="TIME", parser=_time, show_default=False,
    help="A time inside the window: seconds, or [h:]mm:ss.")]

Leads = Annotated[list[str] | None, typer.Option(
    "--leads", metavar="NAMES", rich_help_panel=READING,
    help="Use only these leads, such as II,V1.")]
Fs = Annotated[float | None, typer.Option(
    "--fs", metavar="HZ", rich_help_panel=READING,
    help="Samples per second, if the file does not say.")]
Units = Annotated[str | None, typer.Option(
    "--units", metavar="UNIT", rich_help_panel=READING,
    help="V, mV or uV, if the file does not say.")]
From = Annotated[float | None, typer.Option(
    "--from", metavar="TIME", parser=_time, rich_help_panel=READING,
    help="Start here: seconds, or [h:]mm:ss.")]
To = Annotated[float | None, typer.Option(
    "--to", metavar="TIME", parser=_time, rich_help_panel=READING, help="Stop here.")]

Detector = Annotated[str | None, typer.Option(
    "--detector", metavar="NAME", rich_help_panel=MEASURING,
    help="What finds the beats, such as aav or pan-tompkins. The rules name a default.")]
Delineator = Annotated[str | None, typer.Option(
    "--delineator", metavar="NAME", rich_help_panel=MEASURING,
    help="What finds each wave's onset and end, such as curvature.")]
Classifier = Annotated[str | None, typer.Option(
    "--classifier", metavar="NAME", rich_help_panel=MEASURING,
    help="What types the beats, such as svm or newfm.")]
NoCache = Annotated[bool, typer.Option(
    "--no-cache", envvar="ECGRULES_NO_CACHE", rich_help_panel=MEASURING,
    help="Neither read nor keep measurements in the cache.")]

Jobs = Annotated[int | None, typer.Option(
    "--jobs", "-j", metavar="N", min=1, rich_help_panel=MANY,
    help="Records to work on at once. By default, one per processor core.")]
Scheduler = Annotated[str | None, typer.Option(
    "--scheduler", metavar="ADDRESS", rich_help_panel=MANY,
    help="Run on this Dask scheduler, such as tcp://127.0.0.1:8786.")]
# fmt: on
