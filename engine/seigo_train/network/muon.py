"""The Muon optimiser. torch's own always works in bfloat16, which some processors lack."""

import torch
from torch import Tensor

MOMENTUM = 0.9
_QUINTIC = (3.4445, -4.7750, 2.0315)  # pushes every singular value toward 1
_ITERATIONS = 4


def _orthogonalised(matrix: Tensor) -> Tensor:
    if len(matrix) > matrix.shape[1]:
        return _orthogonalised(matrix.T).T
    first, third, fifth = _QUINTIC
    matrix = matrix / matrix.norm().clamp(min=1e-7)
    for _ in range(_ITERATIONS):
        gram = matrix @ matrix.T
        powers = torch.addmm(gram, gram, gram, beta=third, alpha=fifth)
        matrix = torch.addmm(matrix, powers, matrix, beta=first)
    return matrix


class Muon(torch.optim.Optimizer):
    """Orthogonalises each matrix's update, and scales its steps to the size of AdamW's."""

    def __init__(
        self, matrices: list[Tensor], rate: float, decay: float, dtype: torch.dtype
    ) -> None:
        super().__init__(matrices, {"lr": rate})
        self._decay, self._dtype = decay, dtype
        self._velocities = {matrix: torch.zeros_like(matrix) for matrix in matrices}

    @torch.no_grad()
    def step(self) -> None:  # type: ignore[override]
        rate = self.param_groups[0]["lr"]
        for matrix, velocity in self._velocities.items():
            if matrix.grad is not None:
                velocity.lerp_(matrix.grad, 1 - MOMENTUM)
                update = _orthogonalised(matrix.grad.lerp(velocity, MOMENTUM).to(self._dtype))
                matrix.mul_(1 - rate * self._decay)
                matrix.add_(update, alpha=-0.2 * rate * max(matrix.shape) ** 0.5)
