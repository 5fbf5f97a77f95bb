"""The network for unpunctuated text in PyTorch, and its conversion to and from the kernel's integers."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from punctum.kernel.unpunctuated import NETWORK_SCALE, VECTOR_WIDTH, WEIGHT_LIMIT
from punctum.training.unpunctuated_examples import Batch, Corpus

WORDS_IN_BATCH = 2048

_TAPS = ((-1, 0, 1), (-1, 0, 1), (-2, 0, 2), (-4, 0, 4), (-7, 0, 3), (-2, 0, 2), (-1, 0, 1))
_STEPS_IN_UNIT = 16  # of an activation, which is a byte
_VECTOR_GAIN = 3  # Vectors learn this much faster than the rest.
_VECTOR_DROPOUT, _LAYER_DROPOUT = 0.25, 0.15
_CONTEXT_WORDS = 400
# What the kernel multiplies a layer's sums by, for the values and for the gates, if a weight's step is 1.
_SCALES = torch.tensor([4096.0 * 16, 4096.0 * 64 / _STEPS_IN_UNIT]).repeat_interleave(VECTOR_WIDTH)
_LAYER = np.dtype(
    [
        ("taps", "<i4", 3),
        ("biases", "<i4", 2 * VECTOR_WIDTH),
        ("scales", "<i4", 2 * VECTOR_WIDTH),
        ("weights", "i1", (2 * VECTOR_WIDTH, 3 * VECTOR_WIDTH)),
    ]
)


class GapNetwork(nn.Module):
    """Gives each word two log-odds: that a sentence ends after it and, only to help learning, a comma."""

    def __init__(self, corpus: Corpus) -> None:
        super().__init__()
        self.vectors = nn.Parameter(_vectors_from_contexts(corpus))
        self.taps = list(_TAPS)
        self.layers = [nn.Linear(3 * VECTOR_WIDTH, 2 * VECTOR_WIDTH) for _ in _TAPS]
        self.registered = nn.ModuleList(self.layers)
        self.output = nn.Linear(VECTOR_WIDTH, 2)
        nn.init.constant_(self.output.bias, -2.5)
        self._type = torch.bfloat16 if torch.backends.cpu.get_cpu_capability() == "AVX512" else torch.float32
        # Drawing a mask costs as much as a layer, so masks are slices of one long draw.
        noise = torch.rand(32 * WORDS_IN_BATCH * VECTOR_WIDTH)
        self._masks = {
            rate: ((noise > rate) / (1 - rate)).to(self._type) for rate in (_VECTOR_DROPOUT, _LAYER_DROPOUT)
        }

    def forward(self, batch: Batch, nudges: Tensor | float = 0.0) -> Tensor:
        paragraphs = torch.from_numpy(batch.paragraphs)
        state = functional.embedding(torch.from_numpy(batch.rows), self.vectors).sum(1) * _VECTOR_GAIN
        state = self._drop((state + nudges).to(self._type), _VECTOR_DROPOUT)
        for layer, taps in zip(self.layers, self.taps, strict=True):
            inputs = torch.cat([_shifted(state, paragraphs, tap) for tap in taps], 1)
            sums = functional.linear(inputs, layer.weight.to(self._type), layer.bias.to(self._type))
            state = state + self._drop(functional.glu(sums), _LAYER_DROPOUT)
            state = functional.hardtanh(state, -128 / _STEPS_IN_UNIT, 127 / _STEPS_IN_UNIT)
        return functional.linear(state.float(), self.output.weight, self.output.bias)

    def _drop(self, values: Tensor, rate: float) -> Tensor:
        if not self.training:
            return values
        start = int(torch.randint(len(self._masks[rate]) - values.numel(), ()))
        return values * self._masks[rate][start : start + values.numel()].view(values.shape)


def _shifted(state: Tensor, paragraphs: Tensor, tap: int) -> Tensor:
    return (
        state.roll(-tap, 0) * (paragraphs.roll(-tap) == paragraphs).to(state.dtype)[:, None] if tap else state
    )


def _vectors_from_contexts(corpus: Corpus) -> Tensor:
    """Start words that have the same common neighbours near each other, which rare words gain most by."""
    ranks = np.argsort(np.argsort(-corpus.frequencies, kind="stable"))[corpus.word_rows]
    blocks = []
    for distance, weight in ((-2, 0.6), (-1, 1), (1, 1), (2, 0.6)):
        neighbours = np.roll(ranks, distance)
        pairs = (corpus.word_rows * _CONTEXT_WORDS + neighbours)[neighbours < _CONTEXT_WORDS]
        counts = np.bincount(pairs, minlength=corpus.row_count * _CONTEXT_WORDS).reshape(-1, _CONTEXT_WORDS)
        blocks.append(torch.from_numpy(weight * np.sqrt(counts / (counts.sum(1, keepdims=True) + 2))).float())
    is_word = torch.from_numpy(corpus.frequencies > 0)
    contexts = torch.cat(blocks, 1)[is_word]
    left, strengths, _ = torch.svd_lowrank(contexts - contexts.mean(0), min(2 * VECTOR_WIDTH, len(contexts)))
    found = (left * strengths.sqrt())[:, :VECTOR_WIDTH]
    vectors = 0.03 * torch.randn(corpus.row_count, VECTOR_WIDTH)
    vectors[is_word, : found.shape[1]] += 0.15 * found / (found.square().mean().sqrt() + 1e-6)
    return vectors


def fit(
    network: GapNetwork, corpus: Corpus, steps: int, rate: float, on_step: Callable[[], object], nudge: float
) -> None:
    """Train for `steps` batches, at `rate` times the full learning rate. A `nudge` makes it adversarial."""
    matrices = [layer.weight for layer in network.layers]
    others = [each for each in network.parameters() if all(each is not matrix for matrix in matrices)]
    optimizers = {
        torch.optim.AdamW(others, weight_decay=0.12, betas=(0.9, 0.99), fused=True): 0.004 * rate,
        torch.optim.Muon(matrices, weight_decay=0.03, ns_steps=4): 0.008 * rate,
    }
    random = np.random.default_rng(int(torch.randint(1 << 30, ())))
    for step, batch in enumerate(islice(corpus.batches(WORDS_IN_BATCH, random), steps)):
        nudges = nudge * _worst_direction(network.eval(), batch) if nudge else 0.0
        network.zero_grad()
        torch.autograd.backward(_loss(network.train(), batch, nudges))
        for optimizer, peak in optimizers.items():
            optimizer.param_groups[0]["lr"] = peak * min((step + 1) / 50, 1, (1 - step / steps) / 0.7)
            optimizer.step()
        on_step()
    network.eval()


def _loss(network: GapNetwork, batch: Batch, nudges: Tensor | float) -> Tensor:
    labels = torch.from_numpy(batch.is_end + 2 * batch.is_pause)
    return functional.cross_entropy(_class_scores(network(batch, nudges)), labels)


def _worst_direction(network: GapNetwork, batch: Batch) -> Tensor:
    """Return the change to the words' vectors that misleads most. To withstand it is to memorise less."""
    nudges = torch.zeros(len(batch.rows), VECTOR_WIDTH, requires_grad=True)
    (slopes,) = torch.autograd.grad(_loss(network, batch, nudges), nudges)
    return slopes / (slopes.square().mean().sqrt() + 1e-12)


def _class_scores(odds: Tensor) -> Tensor:
    """Return the log-probabilities of nothing, an end and a comma. The comma's odds are given no end."""
    end, comma = odds.unbind(1)
    rest = functional.logsigmoid(-end)
    return torch.stack(
        [
            rest + functional.logsigmoid(-comma),
            functional.logsigmoid(end),
            rest + functional.logsigmoid(comma),
        ],
        1,
    )


@torch.no_grad()
def calibrate(network: GapNetwork, batch: Batch) -> None:
    """Fit a slope and a shift of the log-odds to held-out text, by Newton's method with a weak prior."""
    inputs = functional.pad(network(batch)[:, :1].double(), (0, 1), value=1)
    labels, prior = torch.from_numpy(batch.is_end).double(), torch.tensor([1.0, 0.0]).double()
    line = prior / 2
    for _ in range(30):
        chances = torch.sigmoid(inputs @ line)
        curvature = inputs.T @ (inputs * (chances * (1 - chances))[:, None]) + 10 * torch.eye(2)
        line -= torch.linalg.solve(curvature, inputs.T @ (chances - labels) + 10 * (line - prior)) / 2
    network.output.weight[0] *= line[0]
    network.output.bias[0] = network.output.bias[0] * line[0] + line[1]


@torch.no_grad()
def pack(network: GapNetwork) -> tuple[bytes, bytes]:
    """Return the vectors and the layers as the kernel reads them."""
    vectors = (network.vectors * _VECTOR_GAIN * _STEPS_IN_UNIT).round().clamp(-127, 127).to(torch.int8)
    layers = np.zeros(len(network.layers), _LAYER)
    for packed, layer, taps in zip(layers, network.layers, network.taps, strict=True):
        scales = (layer.weight.abs().amax(1) / WEIGHT_LIMIT * _SCALES).ceil().clamp(min=1)
        steps = scales / _SCALES
        weights = (layer.weight / steps[:, None]).round()
        biases = (layer.bias * _STEPS_IN_UNIT / steps).round() - 128 * weights.sum(1)
        packed["taps"], packed["biases"], packed["scales"], packed["weights"] = taps, biases, scales, weights
    output = torch.cat([network.output.weight[0] / _STEPS_IN_UNIT, network.output.bias[:1]]) * NETWORK_SCALE
    return vectors.numpy().tobytes(), layers.tobytes() + output.round().numpy().astype("<i4").tobytes()


@torch.no_grad()
def unpack(network: GapNetwork, vectors: bytes, layers: bytes) -> None:
    """Start `network` from a packed one, whose words come first in its own list."""
    rows = (
        torch.tensor(np.frombuffer(vectors, np.int8).reshape(-1, VECTOR_WIDTH))
        / _VECTOR_GAIN
        / _STEPS_IN_UNIT
    )
    network.vectors.zero_()
    network.vectors[: len(rows)] = rows
    packed_layers = np.frombuffer(layers, _LAYER, len(layers) // _LAYER.itemsize)
    for packed, layer in zip(packed_layers, network.layers, strict=True):
        weights, steps = torch.tensor(packed["weights"]).float(), torch.tensor(packed["scales"]) / _SCALES
        layer.weight[:] = weights * steps[:, None]
        layer.bias[:] = (torch.tensor(packed["biases"]) + 128 * weights.sum(1)) * steps / _STEPS_IN_UNIT
    output = torch.tensor(np.frombuffer(layers, "<i4", offset=packed_layers.nbytes)) / NETWORK_SCALE
    network.output.weight[0], network.output.bias[0] = output[:-1] * _STEPS_IN_UNIT, output[-1]
