"""A neural network with weighted fuzzy membership functions, after Jang and Lim's NEWFM.

Each hyperbox belongs to one of two classes and has three weighted triangles per feature. Each
triangle's feet are its neighbours' centres, so their bounded sum (BSWFM) is simply the line through
the three tips, falling to 0 at the feature's fixed ends. A hyperbox answers with the mean of its
BSWFMs, and the strongest hyperbox wins.
"""

from dataclasses import dataclass

import numpy as np

from ecgrules.arrays import Flags, Floats

_BLOCK = 4096  # inputs at a time, which bounds the memory


@dataclass(frozen=True)
class Task:
    """What a NEWFM decides. A score above 0 means the second of the two `classes`."""

    kind: str
    classes: tuple[str, str]
    features: tuple[str, ...]
    units: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Newfm:
    """`ends` is (feature, 2), and `centres` and `weights` are (hyperbox, feature, 3).

    `positive` marks the hyperboxes of the task's second class.
    """

    task: Task
    ends: Floats
    centres: Floats
    weights: Floats
    positive: Flags

    def corners(self) -> tuple[Floats, Floats]:
        """The five corners of every BSWFM: where they lie, and how high."""
        ends = np.broadcast_to(self.ends, (*self.centres.shape[:2], 2))
        places = np.concatenate([ends[..., :1], self.centres, ends[..., 1:]], axis=2)
        return places, np.pad(self.weights, ((0, 0), (0, 0), (1, 1)))

    def memberships(self, inputs: Floats) -> Floats:
        """(input, hyperbox, feature): the BSWFM at each input."""
        places, heights = self.corners()
        degrees = np.empty((*places.shape[:2], len(inputs)))
        for box, feature in np.ndindex(places.shape[:2]):
            degrees[box, feature] = np.interp(
                inputs[:, feature], places[box, feature], heights[box, feature]
            )
        return degrees.transpose(2, 0, 1)

    def pulls(self, inputs: Floats) -> Floats:
        """(input, feature): each feature's share of the score.

        The score, their sum, is by how much the second class's best hyperbox beats the first's.
        """
        pulls = np.empty(inputs.shape)
        for first in range(0, len(inputs), _BLOCK):
            degrees = self.memberships(inputs[first : first + _BLOCK])
            output, rows = degrees.mean(axis=2), np.arange(len(degrees))
            positive = np.where(self.positive, output, -1).argmax(axis=1)
            negative = np.where(self.positive, -1, output).argmax(axis=1)
            pulls[first : first + _BLOCK] = degrees[rows, positive] - degrees[rows, negative]
        return pulls / len(self.task.features)

    def score(self, inputs: Floats) -> Floats:
        return np.asarray(self.pulls(inputs).sum(axis=1))
