"""Train the network for a budget of CPU time, on several cores, resuming from a checkpoint.

Each worker is a process with one thread. They update the same weights without locks, so a busy
core slows only its own worker.
"""

import json
import os
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import torch
from rich.progress import Progress
from torch import Tensor
from torch.multiprocessing.spawn import spawn

from seigo.models.alphabet import Alphabet
from seigo.models.bundle import Bundle
from seigo.models.lexicon import Lexicon
from seigo.models.typos import TypoCounts
from seigo.training.network import Network
from seigo.training.network_batches import BATCH_CHARACTERS, batches
from seigo.training.progress import console
from seigo.typist.inject import Injector

BATCHES_PER_STEP = 3
TAGGER_WEIGHT = 4.0
WARM_UP_STEPS = 15
COOL_DOWN = 0.75  # the last share of the budget, over which the learning rate falls to zero
CHECKPOINT_SECONDS = 60
_SECONDS, _CHARACTERS, _SENTENCES, _CLOZE_LOSS, _TAGGER_LOSS = range(5)


@dataclass(frozen=True)
class Job:
    sentences: Path  # shuffled, a folded sentence a line
    bundle: Path  # holds the alphabet, the lexicon, the typo counts and the embedded n-grams
    checkpoint: Path
    core_minutes: float
    workers: int


def _optimisers(network: Network) -> list[torch.optim.Optimizer]:
    hidden = (network.left_tower, network.right_tower, network.left_half, network.right_half)
    matrices = [p for part in (*hidden, network.tagger) for p in part.parameters() if p.ndim == 2]
    taken = {id(p) for p in (*matrices, network.grams.weight, network.characters.weight)}
    others = [p for p in network.parameters() if id(p) not in taken]
    groups: list[dict[str, Any]] = [
        {"params": others},
        {"params": [network.characters.weight], "lr": 5e-3},
    ]
    return [
        torch.optim.Muon(
            matrices,
            4.5e-3,
            weight_decay=0.06,
            momentum=0.9,
            ns_steps=4,
            adjust_lr_fn="match_rms_adamw",
        ),
        torch.optim.AdamW(groups, 1.5e-3, (0.9, 0.99), weight_decay=0.03, fused=True),
        torch.optim.SparseAdam([network.grams.weight], 7e-3, (0.5, 0.995)),
    ]


def _share_of_lines(path: Path, worker: int, workers: int, skip: int) -> Iterator[str]:
    lines = [line for line in path.read_text(encoding="utf-8").split("\n")[worker::workers] if line]
    yield from lines[skip % len(lines) :]
    while True:
        yield from lines


def _work(worker: int, job: Job, network: Network, totals: Tensor) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    bundle = Bundle(job.bundle)
    seed = int(totals[:, _SENTENCES].sum()) + worker
    injector = Injector(Lexicon(bundle), TypoCounts.read(bundle), seed)
    skip = int(totals[:, _SENTENCES].sum()) // job.workers
    lines = _share_of_lines(job.sentences, worker, job.workers, skip)
    alphabet = Alphabet(bundle.json("alphabet"))
    stream = batches(lines, injector, alphabet, bundle.array("network-grams"), seed)
    optimisers = _optimisers(network)
    peaks = [(group, group["lr"]) for each in optimisers for group in each.param_groups]
    dense = [p for p in network.parameters() if p is not network.grams.weight]
    mine, step = totals[worker], 0
    while (left := 1 - float(totals[:, _SECONDS].sum()) / 60 / job.core_minutes) > 0:
        began = time.process_time()
        step += 1
        for group, peak in peaks:
            group["lr"] = peak * min(step / WARM_UP_STEPS, 1) * min(left / COOL_DOWN, 1)
        network.zero_grad()
        for batch in islice(stream, BATCHES_PER_STEP):
            cloze, tagger = network.losses(batch)
            ((cloze + TAGGER_WEIGHT * tagger) / BATCH_CHARACTERS / BATCHES_PER_STEP).backward()
            size = batch.ids[1:-1].numel()
            mine += torch.tensor((0, size, batch.ids.shape[1], cloze.item(), tagger.item()))
        if torch.nn.utils.clip_grad_norm_(dense, 1.0).isfinite():
            for optimiser in optimisers:
                optimiser.step()
        mine[_SECONDS] += time.process_time() - began


def _save(path: Path, network: Network, totals: Tensor) -> None:
    arrays = {name: value.numpy() for name, value in network.state_dict().items()}
    unfinished = path.with_suffix(".part.npz")
    np.savez(unfinished, allow_pickle=False, totals=totals.sum(0).numpy(), **arrays)
    unfinished.replace(path)


def load_checkpoint(path: Path, bundle: Bundle) -> tuple[Network, Tensor]:
    """The network and its running totals; a new network if there is no checkpoint."""
    torch.manual_seed(0)
    network = Network(len(Alphabet(bundle.json("alphabet"))), len(bundle.array("network-grams")))
    if not path.exists():
        return network, torch.zeros(5, dtype=torch.float64)
    with np.load(path) as saved:
        arrays = {name: torch.from_numpy(saved[name]) for name in saved.files}
    totals = arrays.pop("totals")
    network.load_state_dict(arrays)
    return network, totals


def summary(totals: Tensor) -> dict[str, float]:
    minutes, characters = float(totals[_SECONDS]) / 60, int(totals[_CHARACTERS])
    return {"core_minutes": round(minutes, 1), "characters": characters}


def _log(job: Job, now: Tensor, before: Tensor) -> None:
    recent = now - before
    losses = (recent[_CLOZE_LOSS:] / recent[_CHARACTERS].clamp(min=1)).tolist()
    line = summary(now) | {"cloze_loss": round(losses[0], 4), "tagger_loss": round(losses[1], 5)}
    with job.checkpoint.with_suffix(".log").open("a", encoding="utf-8") as log:
        print(json.dumps(line), file=log)


def fit_network(job: Job) -> tuple[Network, Tensor]:
    """Go on until the checkpoint has had `job.core_minutes` in all."""
    torch.set_num_threads(1)
    network, logged = load_checkpoint(job.checkpoint, Bundle(job.bundle))
    if logged[_SECONDS] >= job.core_minutes * 60:
        return network, logged
    totals = torch.zeros(job.workers, 5, dtype=torch.float64).share_memory_()
    totals[0] = logged
    # Keeps glibc from handing large buffers back after each batch, which costs a fifth of the time.
    os.environ.update(MALLOC_MMAP_THRESHOLD_=str(1 << 30), MALLOC_TRIM_THRESHOLD_=str(1 << 31))
    arguments = (job, network.share_memory(), totals)
    workers = spawn(_work, arguments, job.workers, join=False, daemon=True)
    with Progress(console=console, refresh_per_second=1) as progress:
        task = progress.add_task("Training the network", total=job.core_minutes * 60)
        saved_at, finished = time.monotonic(), False
        while not finished:
            finished = workers.join(timeout=2)
            progress.update(task, completed=float(totals[:, _SECONDS].sum()))
            if finished or time.monotonic() - saved_at > CHECKPOINT_SECONDS:
                _save(job.checkpoint, network, totals)
                _log(job, totals.sum(0), logged)
                saved_at, logged = time.monotonic(), totals.sum(0)
    return network, logged
