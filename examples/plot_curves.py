"""Plots PSNR against bitrate for each tuning. Usage: python3 plot_curves.py PICTURE OUT.png"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image

import octile

TUNINGS: list[octile.Tune] = ["standard", "psnr", "visual"]

pixels = np.asarray(Image.open(sys.argv[1]).convert("RGB"))
height, width, _ = pixels.shape
for tune in TUNINGS:
    files = [octile.encode(pixels, quality=quality, tune=tune) for quality in range(10, 100, 10)]
    bitrates = [8 * len(jpeg) / (width * height) for jpeg in files]
    plt.plot(bitrates, [octile.psnr(pixels, octile.decode(jpeg)) for jpeg in files], "o-", label=tune)
plt.xlabel("bits per pixel")
plt.ylabel("PSNR, dB")
plt.legend()
plt.savefig(sys.argv[2])
