"""Times decoding beside Pillow, and on two Python threads. Usage: python3 decoding.py PICTURE..."""

import io
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from PIL import Image

import octile

ROUNDS = 15
Work = Callable[[], object]


def best_times(contestants: dict[str, Work]) -> dict[str, float]:
    """The contestants take turns, so that a busy moment harms them alike."""
    best = dict.fromkeys(contestants, float("inf"))
    for _ in range(ROUNDS):
        for name, work in contestants.items():
            start = time.perf_counter()
            work()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def pillow_file(path: str) -> bytes:
    file = io.BytesIO()
    Image.open(path).convert("RGB").save(file, "JPEG", quality=75)
    return file.getvalue()


def main(paths: list[str]) -> None:
    files = [pillow_file(path) for path in paths] * max(1, 24 // len(paths))

    def decode_all(decode: Callable[[bytes], object]) -> Work:
        def work() -> None:
            for jpeg in files:
                decode(jpeg)

        return work

    contestants = {
        "Pillow": decode_all(lambda jpeg: np.asarray(Image.open(io.BytesIO(jpeg)))),
        "octile": decode_all(octile.decode),
    }
    try:
        octile.decode(files[0], isa="avx2")
        contestants["octile, AVX2"] = decode_all(lambda jpeg: octile.decode(jpeg, isa="avx2"))
    except octile.UnsupportedError:
        print("This CPU has no AVX2.")
    with ThreadPoolExecutor(2) as pool:
        contestants["two threads"] = lambda: list(pool.map(lambda _: contestants["octile"](), range(2)))
        best = best_times(contestants)
    speedup = 2 * best["octile"] / best.pop("two threads")
    for name, seconds in best.items():
        milliseconds, ratio = 1000 * seconds / len(files), best["Pillow"] / seconds
        print(f"{name:14}{milliseconds:7.2f} ms a picture{ratio:7.2f} × Pillow")
    print(f"Two Python threads decode {speedup:.2f} times as many pictures as one.")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
