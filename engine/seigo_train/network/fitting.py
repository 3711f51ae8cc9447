"""Train the network for a budget of CPU time, on several cores, resuming from a checkpoint.

Each worker is a process with one thread. They update the same weights without locks, so a busy
core slows only its own worker.
"""

import json
import os
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import torch
from rich.progress import Progress
from torch import Tensor
from torch.multiprocessing.spawn import spawn

from seigo.models.bundle import Bundle
from seigo.models.model import Model
from seigo.models.upgrade import upgraded
from seigo_train.network.batches import BATCH_CHARACTERS, Batcher
from seigo_train.network.checkpoint import (
    TOTALS,
    Total,
    load_checkpoint,
    save_checkpoint,
    summary,
)
from seigo_train.network.layers import Batch, Losses, TorchNetwork
from seigo_train.network.muon import Muon
from seigo_train.network.tuning import tune
from seigo_train.pairs import Pair
from seigo_train.progress import console
from seigo_train.typist.inject import Injector
from seigo_train.typist.input_method import InputMethod

BATCHES_PER_STEP = 5
LOSS_WEIGHTS = (1.0, 5.0, 0.6, 1.5)  # in the order of Losses
WARM_UP_STEPS = 15
COOL_DOWN = 0.75  # the last share of the budget, over which the learning rate falls to zero
TRAINED_RATE = 0.6  # scales the learning rates when an earlier network is trained further
CHECKPOINT_SECONDS = 60


@dataclass(frozen=True)
class Job:
    sentences: Path  # shuffled, a folded sentence a line
    bundle: Path  # holds the n-grams, the lexicon, the typo counts and the network's tables
    start: Path | None  # the model whose network is trained further
    checkpoint: Path
    core_minutes: float
    workers: int
    pairs: Sequence[Pair] = ()  # real typos, which the typist imitates and the tagger is tuned on


def quicker_dtype() -> torch.dtype:
    """Choose bfloat16 if the processor has instructions for it. Elsewhere it is far slower."""

    def seconds(dtype: torch.dtype) -> float:
        matrix, began = torch.ones(256, 256, dtype=dtype), time.perf_counter()
        torch.mm(matrix, matrix)
        return time.perf_counter() - began

    return min((torch.float32, torch.bfloat16), key=lambda dtype: min(map(seconds, [dtype] * 9)))


def _optimisers(
    network: TorchNetwork, scale: float, dtype: torch.dtype
) -> list[torch.optim.Optimizer]:
    hidden = (network.left_tower, network.right_tower, network.left_half, network.right_half)
    matrices: list[Tensor] = [
        p
        for part in (*hidden, network.tagger, network.word_hidden)
        for p in part.parameters()
        if p.ndim == 2
    ]
    embeddings = [network.characters.weight, network.headwords.weight, network.word_ends.weight]
    sparse = [network.grams.weight, network.words.weight]
    taken = {id(p) for p in (*matrices, *embeddings, *sparse)}
    others = [p for p in network.parameters() if id(p) not in taken]
    groups: list[dict[str, Any]] = [{"params": others}, {"params": embeddings, "lr": 5e-3 * scale}]
    return [
        Muon(matrices, 4.5e-3 * scale, 0.06, dtype),
        torch.optim.AdamW(groups, 1.5e-3 * scale, (0.9, 0.99), weight_decay=0.03, fused=True),
        torch.optim.SparseAdam(sparse, 7e-3, (0.5, 0.995)),
    ]


def _share_of_lines(path: Path, worker: int, workers: int, skip: int) -> Iterator[str]:
    lines = [line for line in path.read_text(encoding="utf-8").split("\n")[worker::workers] if line]
    yield from lines[skip % len(lines) :]
    while True:
        yield from lines


def _simulated(job: Job, lines: Iterator[str], seed: int) -> Iterator[Batch]:
    model = Model(job.bundle)
    injector = Injector(model, seed, InputMethod(), job.pairs)
    return Batcher(model.bundle).stream(lines, injector, seed)


def _work(
    worker: int, job: Job, network: TorchNetwork, totals: Tensor, sentences_read: int
) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    lines = _share_of_lines(job.sentences, worker, job.workers, sentences_read // job.workers)
    stream, dtype = _simulated(job, lines, sentences_read + worker), quicker_dtype()
    optimisers = _optimisers(network, TRAINED_RATE if job.start else 1, dtype)
    peaks = [(group, group["lr"]) for each in optimisers for group in each.param_groups]
    dense = [p for each in optimisers[:2] for group in each.param_groups for p in group["params"]]
    mine, step = totals[worker], 0
    while (left := 1 - float(totals[:, Total.SECONDS].sum()) / 60 / job.core_minutes) > 0:
        began = time.process_time()
        step += 1
        for group, peak in peaks:
            group["lr"] = peak * min(step / WARM_UP_STEPS, 1) * min(left / COOL_DOWN, 1)
        network.zero_grad()
        for batch in islice(stream, BATCHES_PER_STEP):
            losses = torch.stack(network.losses(batch, dtype))
            (losses @ torch.tensor(LOSS_WEIGHTS) / BATCH_CHARACTERS / BATCHES_PER_STEP).backward()
            sizes = (batch.ids[1:-1].numel(), batch.ids.shape[1], batch.choices.weights.sum())
            mine += torch.tensor((0, *sizes, *losses.tolist()))
        if torch.nn.utils.clip_grad_norm_(dense, 1.0).isfinite():
            for optimiser in optimisers:
                optimiser.step()
        mine[Total.SECONDS] += time.process_time() - began


def _log(job: Job, now: Tensor, before: Tensor) -> None:
    recent = now - before
    counts = recent[[Total.CHARACTERS, Total.CHARACTERS, Total.WORDS, Total.WORDS]].clamp(min=1)
    losses = (recent[len(Total) :] / counts).tolist()
    line = {name: round(loss, 5) for name, loss in zip(Losses._fields, losses, strict=True)}
    with job.checkpoint.with_suffix(".log").open("a", encoding="utf-8") as log:
        print(json.dumps(summary(now, None) | line), file=log)


def _train(job: Job) -> tuple[TorchNetwork, dict[str, float]]:
    """Train until the checkpoint has had `job.core_minutes` in all."""
    start = upgraded(Bundle(job.start)) if job.start else None
    network, logged = load_checkpoint(job.checkpoint, Bundle(job.bundle), start)
    if logged[Total.SECONDS] >= job.core_minutes * 60:
        return network, summary(logged, start)
    totals = torch.zeros(job.workers, TOTALS, dtype=torch.float64).share_memory_()
    totals[0] = logged
    # Keep glibc from handing large buffers back after each batch, which costs a fifth of the time.
    os.environ.update(MALLOC_MMAP_THRESHOLD_=str(1 << 30), MALLOC_TRIM_THRESHOLD_=str(1 << 31))
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    arguments = (job, network.share_memory(), totals, int(summary(logged, start)["sentences"]))
    workers = spawn(_work, arguments, job.workers, join=False, daemon=True)
    with Progress(console=console, refresh_per_second=1) as progress:
        task = progress.add_task("Training the network", total=job.core_minutes * 60)
        saved_at, finished = time.monotonic(), False
        while not finished:
            finished = workers.join(timeout=2)
            progress.update(task, completed=float(totals[:, Total.SECONDS].sum()))
            if finished or time.monotonic() - saved_at > CHECKPOINT_SECONDS:
                save_checkpoint(job.checkpoint, network, totals.sum(0))
                _log(job, totals.sum(0), logged)
                saved_at, logged = time.monotonic(), totals.sum(0)
    return network, summary(logged, start)


def fit_network(job: Job) -> tuple[TorchNetwork, dict[str, float]]:
    """Train on simulated typos, and then tune on the real ones. The checkpoint is not tuned."""
    torch.set_num_threads(1)
    network, training = _train(job)
    simulated = _simulated(job, _share_of_lines(job.sentences, 0, 1, 0), 0)
    tune(network, Batcher(Bundle(job.bundle)), job.pairs, simulated, quicker_dtype())
    return network, training
