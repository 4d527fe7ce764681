"""Train the two beat networks."""

from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch

from ecgrules.arrays import Floats, Letters
from ecgrules.signal.network.classifier import CONDUCTIONS, ORIGINS
from training import patients
from training.beat_rows import SETS, UNKNOWN, Labelled, rows_of, synthetic_rows
from training.examples import Example
from training.synthesis import synthetic_example

SYNTHETIC_EXAMPLES = 2000
MEMBERS = 4
_OVERSAMPLED = 0.6  # takes back part of the favour that rare beats get in training, in log odds
# The columns of the conduction features that come from V1, the lateral leads and lead II.
_LEAD_COLUMNS = [[*range(5 * k, 5 * k + 5), 15 + k] for k in range(3)]

Spoiler = Callable[[torch.Tensor, torch.Tensor], tuple[torch.Tensor, torch.Tensor]]


def load_rows(data: Path, noises: Floats, marked: list[Example]) -> Labelled:
    rng = np.random.default_rng(1)
    records = (data / name / each for name in SETS for each in patients.for_training(data / name))
    rows = [part for record in records for part in rows_of(record, rng, noises)]
    for _ in range(SYNTHETIC_EXAMPLES):
        rows += synthetic_rows(synthetic_example(rng, marked), rng)
    return Labelled.joined(rows)


def train(rows: Labelled) -> dict[str, Floats]:
    origin, conduction = rows[rows.origin != UNKNOWN], rows[rows.conduction != UNKNOWN]
    weights = _committee(
        "origin", origin.origin_features, origin.origin, origin.record, ORIGINS, 48, 4000, _blurred
    ) | _committee(
        "conduction",
        conduction.conduction_features,
        conduction.conduction,
        conduction.record,
        CONDUCTIONS,
        24,
        2500,
        _with_fewer_leads,
        evenness=0.92,
    )
    weights["origin.2.bias"] -= np.float32(_OVERSAMPLED) * np.isin(list(ORIGINS), ["A", "J", "F"])
    return weights


def _blurred(x: torch.Tensor, allowed: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
    """The wave network has seen these patients, so at times hide what it says of their beats."""
    x = x + 0.1 * torch.randn_like(x)
    return torch.nn.functional.dropout(x, 0.1), allowed


def _with_fewer_leads(x: torch.Tensor, allowed: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
    x = x + 0.15 * torch.randn_like(x) * (x != 0) * (x != 1)
    for columns in _LEAD_COLUMNS:
        x[..., columns] *= torch.rand(*x.shape[:-1], 1) > 0.3
    # With neither V1 nor a lateral lead, one bundle branch cannot be told from the other.
    blind = (x[..., 15] + x[..., 16] == 0) & ~allowed[..., CONDUCTIONS.index("P")]
    allowed[blind] = torch.tensor([letter == "N" for letter in CONDUCTIONS])
    return x, allowed


def _committee(
    name: str,
    features: Floats,
    letters: Letters,
    records: Letters,
    classes: str,
    width: int,
    steps: int,
    spoil: Spoiler,
    evenness: float = 0.5,
) -> dict[str, Floats]:
    """`evenness` 1 gives each class of each patient the same say, and 0 gives it to each beat."""
    torch.manual_seed(0)
    _, group, sizes = np.unique(
        np.char.add(records, letters), return_inverse=True, return_counts=True
    )
    chances = sizes[group] ** -evenness
    picks = np.random.default_rng(0).choice(
        len(group), (steps, MEMBERS, 256), p=chances / chances.sum()
    )
    allowed = np.stack([(letters == c) | ((letters == "S") & (c in "AJ")) for c in classes], axis=1)
    weights = {}
    for layer, (inputs, outputs) in enumerate(
        pairwise([features.shape[1], width, width, len(classes)])
    ):
        weights[f"{name}.{layer}"] = torch.randn(MEMBERS, inputs, outputs) / inputs**0.5
        weights[f"{name}.{layer}.bias"] = torch.zeros(MEMBERS, 1, outputs)
    optimiser = torch.optim.AdamW([w.requires_grad_() for w in weights.values()], weight_decay=0.1)
    for step, rows in enumerate(picks):
        x, wanted = spoil(torch.from_numpy(features[rows]).float(), torch.from_numpy(allowed[rows]))
        for layer in range(3):
            x = (x.relu() if layer else x) @ weights[f"{name}.{layer}"]
            x = x + weights[f"{name}.{layer}.bias"]
        (x.logsumexp(2) - x.masked_fill(~wanted, -1e4).logsumexp(2)).mean().backward()
        optimiser.param_groups[0]["lr"] = 5e-3 * (1 - step / steps)
        optimiser.step()
        optimiser.zero_grad()
    return {key: w.detach().numpy() for key, w in weights.items()}
