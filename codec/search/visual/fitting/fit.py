#!/usr/bin/python3
"""Fits the constants of ../model.h to a folder of pictures, and writes them back.

docs/search.md has the method.

cmake --build build/release --target octile_visual_probe
codec/search/visual/fitting/fit.py build/release/octile_visual_probe.so training/ --steps 1000
"""

import argparse
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from judges import Butteraugli, Constants, Pixels, Probe
from PIL import Image

MODEL = Path(__file__).parent.parent / "model.h"
LITERAL = re.compile(r"\b\d+\.\d+(?=F\b)")
QUALITIES = (35, 70, 90)
CROP = 256  # Butteraugli is slow and sees only small features, so it judges quarters.

# How far the logarithm of a constant is shaken. Those that act as exponents or on every step need less.
SHAKES = {"_step ": 0.06, "decay": 0.1, "lost_steps": 0.1, "tilt": 0.12, "": 0.25}

Metric = Callable[[Pixels, Pixels], float]


def read_model(path: Path) -> tuple[Constants, Constants]:
    """The constants, and the shake of each."""
    found = [
        (float(number), next(shake for key, shake in SHAKES.items() if key in line.split("=")[0]))
        for line in path.read_text().splitlines()
        for number in LITERAL.findall(line)
    ]
    constants, shakes = np.array(found).T
    return constants, shakes


def write_model(path: Path, constants: Constants) -> None:
    numbers = (np.format_float_positional(value, 3, fractional=False, trim="0") for value in constants)
    path.write_text(LITERAL.sub(lambda _: next(numbers), path.read_text()))


@dataclass
class Case:
    """One picture at one quality, judged by one metric."""

    pixels: Pixels
    quality: int
    metric: Metric
    subsampling: int  # Fixed, since a shake that changed it would drown the effect of all else
    slope: float = 0  # How fast the logarithm of the size falls with that of the loss
    usual_loss: float = 0  # The logarithm of the standard tuning's

    def measure(self, probe: Probe, constants: Constants | None, effort: int) -> tuple[float, float]:
        """The logarithms of the size and of the loss."""
        size, decoded = probe.encode(self.pixels, constants, self.quality, effort, self.subsampling)
        return np.log(size), np.log(max(self.metric(self.pixels, decoded), 1e-3))


def make_cases(probe: Probe, pictures: list[Pixels], metric: Metric, constants: Constants) -> list[Case]:
    cases = []
    for pixels in pictures:
        chosen, halved = (
            probe.encode(pixels, constants, QUALITIES[1], 1, subsampling)[0]
            for subsampling in (Probe.CHOOSE, Probe.HALF_CHROMA)
        )
        subsampling = Probe.HALF_CHROMA if chosen == halved else Probe.FULL_CHROMA
        ladder = [Case(pixels, quality, metric, subsampling) for quality in QUALITIES]
        sizes, losses = np.array([case.measure(probe, constants, 2) for case in ladder]).T
        if np.all(np.diff(losses) < -0.05):  # A blank or chroma-bound picture has no curve to compare on.
            for case, slope in zip(ladder, -np.gradient(sizes, losses, edge_order=2), strict=True):
                case.slope = float(np.clip(slope, 0.2, 2))
            cases += ladder
    return cases


def fit(
    probe: Probe, pictures: list[Pixels], start: Constants, shakes: Constants, options: argparse.Namespace
) -> Constants:
    """Minimises size at equal loss by simultaneous perturbation (Spall 1992), a few cases at a time."""
    random = np.random.default_rng(options.seed)

    def crop(pixels: Pixels) -> Pixels:
        y, x = (8 * random.integers(max(side - CROP, 0) // 8 + 1) for side in pixels.shape[:2])
        return np.ascontiguousarray(pixels[y : y + CROP, x : x + CROP])

    scored = make_cases(probe, pictures, probe.ssimulacra2_loss, start)
    judged = make_cases(probe, [crop(pixels) for pixels in pictures * 2], Butteraugli().distance, start)
    for case in scored:
        case.usual_loss = case.measure(probe, None, 1)[1]

    # Size at equal loss does not say what a quality should mean. So loss is made dearer while it is above the
    # standard tuning's at that quality, and cheaper while it is below.
    excess = dict.fromkeys(QUALITIES, 0.0)
    position = np.zeros(len(start))  # In shakes
    late_positions = []
    for step in range(options.steps):
        gradient = np.zeros(len(start))
        for cases, share in ((scored, 1 - options.butteraugli), (judged, options.butteraugli)):
            case, effort = cases[random.integers(len(cases))], int(random.integers(1, 3))
            signs = random.choice((-1, 1), len(start))
            up, down = (
                np.array(case.measure(probe, start * np.exp(shakes * (position + side * signs)), effort))
                for side in (1, -1)
            )
            size_change, loss_change = (up - down) / 2
            change = size_change + case.slope * (1 + excess[case.quality]) * loss_change
            gradient += (
                share * np.clip(change, -0.03, 0.03) * signs
            )  # One odd picture must not throw the fit.
            if cases is scored:
                excess[case.quality] += 0.04 * (
                    (up[1] + down[1]) / 2 - case.usual_loss - excess[case.quality]
                )
        position -= options.rate * (1 - 0.7 * step / options.steps) * gradient
        if step >= options.steps * 2 // 3:
            late_positions.append(position.copy())
    print("loss over the standard tuning's:", {quality: f"{value:+.0%}" for quality, value in excess.items()})
    fitted: Constants = start * np.exp(shakes * np.mean(late_positions, axis=0))
    return fitted


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("probe", type=Path)
    parser.add_argument("folder", type=Path, help="of PNG files")
    parser.add_argument("--steps", type=int, default=1000)
    parser.add_argument("--rate", type=float, default=8, help="the size of the first steps")
    parser.add_argument("--butteraugli", type=float, default=0.3, help="its share of the judgement")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--model", type=Path, default=MODEL)
    options = parser.parse_args()

    probe = Probe(options.probe)
    start, shakes = read_model(options.model)
    if len(start) != probe.constant_count:
        parser.error(
            f"{options.model} has {len(start)} constants, but the probe was built for {probe.constant_count}"
        )
    pictures = [np.array(Image.open(path).convert("RGB")) for path in sorted(options.folder.glob("*.png"))]
    if not pictures:
        parser.error(f"{options.folder} holds no PNG file")
    write_model(options.model, fit(probe, pictures, start, shakes, options))


if __name__ == "__main__":
    main()
