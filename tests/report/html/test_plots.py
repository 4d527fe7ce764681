import numpy as np
import pytest

from ecgrules.engine.trace import TermTrace, VariableTrace
from ecgrules.report.html.plots import Axis, fuzzy_plot, histogram


def test_a_histogram_counts_known_windows_and_reaches_a_far_threshold():
    plot = histogram(np.array([70, 71, np.nan, 90]), [40])
    assert (sum(plot.counts), plot.unknown) == (3, 1)
    assert 0 < plot.axis.percent(40) < plot.axis.percent(90) < 100


@pytest.mark.parametrize("values", [[0, 0], [5, 5], [0.3, 0.1 + 0.2]])
def test_a_fact_that_never_varies_has_a_histogram(values):
    plot = histogram(np.array(values, float), [])
    assert sum(plot.counts) == 2
    assert len(set(plot.axis.ticks)) >= 2


def test_a_fact_that_is_never_known_has_none():
    assert histogram(np.array([np.nan]), [1]) is None


def test_ticks_are_round_numbers():
    assert Axis(0.093, 0.31).ticks == [0.1, 0.15, 0.2, 0.25, 0.3]


def plotted(value):
    terms = (
        TermTrace("normal", (0, 0, 0.18, 0.22), 0.25),
        TermTrace("long", (0.18, 0.22, 1, 1), 0.75),
    )
    return fuzzy_plot(VariableTrace("pr_interval", "s", value, "", False, terms))


def test_a_fuzzy_plot_shows_the_slopes_and_cuts_each_set_at_its_degree():
    axis, (normal, long) = plotted(0.21)
    assert 0.15 < axis.low < 0.18 < 0.22 < axis.high < 0.25
    normal_x, normal_y = map(float, normal.cut.split()[2].split(","))
    long_x, long_y = map(float, long.cut.split()[1].split(","))
    assert [normal_x, long_x] == pytest.approx([axis.percent(0.21)] * 2, abs=0.02)
    assert (normal_y, long_y) == (75, 25)


def test_an_input_beyond_the_last_corner_is_in_sight_and_on_the_shoulder():
    axis, (_, long) = plotted(1.2)
    assert axis.percent(1.2) < 100
    assert long.outline.split()[2] == "105.00,0.0"
