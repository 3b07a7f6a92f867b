import array
import io
import mmap
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

import octile

VIEWS = {
    "fortran": np.asfortranarray,
    "bottom-up": lambda a: a[::-1],
    "mirrored": lambda a: a[:, ::-1],
    "window": lambda a: a[3:60:2, 5:50],
    "one row": lambda a: a[7:8],
    "one column": lambda a: a[:, 7:8],
    "reversed channels": lambda a: a[..., ::-1],
    "one channel": lambda a: a[..., :1],
    "broadcast": lambda a: np.broadcast_to(a[0], a.shape),
}


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
def test_any_strides_encode_as_a_copy_does(pixels, view):
    assert octile.encode(view(pixels)) == octile.encode(view(pixels).copy())


@pytest.mark.parametrize("name", ["fortran", "bottom-up", "mirrored", "reversed channels"])
def test_decoding_fills_out_with_any_strides(plain_jpeg, name):
    canvas = np.full((80, 110, 3), 7, np.uint8)
    out = VIEWS[name](canvas[2:77, 4:104])
    assert octile.decode(plain_jpeg, out) is out
    np.testing.assert_array_equal(out, octile.decode(plain_jpeg))
    canvas[2:77, 4:104] = 7
    assert (canvas == 7).all()


def test_contiguous_rows_are_not_copied():
    large = np.zeros((1000, 1000, 3), np.uint8)[::-2, 100:]
    tracemalloc.start()
    octile.decode(octile.encode(large), out=large)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < large.nbytes / 10


def test_pillow_reads_the_same_picture(plain_jpeg):
    difference = octile.decode(plain_jpeg).astype(int) - np.asarray(Image.open(io.BytesIO(plain_jpeg)))
    assert np.abs(difference).max() <= 3


def test_pixel_formats(pixels, plain_jpeg):
    rgb = octile.decode(plain_jpeg)
    assert octile.encode(pixels[..., ::-1], pixel_format="bgr") == plain_jpeg
    assert octile.encode(np.dstack([pixels, pixels[..., 0]]), pixel_format="rgbx") == plain_jpeg
    assert octile.encode(Image.fromarray(pixels)) == plain_jpeg
    bgra = octile.decode(plain_jpeg, pixel_format="bgra")
    np.testing.assert_array_equal(bgra, np.dstack([rgb[..., ::-1], np.full((75, 100), 255)]))
    assert octile.decode(plain_jpeg, pixel_format="gray").shape == (75, 100)
    assert octile.decode(octile.encode(pixels, precision=12)).dtype == np.uint16
    inks = np.dstack([pixels, pixels[::-1, :, 0]])
    file = octile.encode(inks, pixel_format="cmyk", color_space="cmyk", quality=100, subsampling="444")
    assert np.abs(np.asarray(Image.open(io.BytesIO(file))).astype(int) - inks).max() <= 4


def test_data_is_any_buffer(plain_jpeg):
    mapped = mmap.mmap(-1, len(plain_jpeg))
    mapped.write(plain_jpeg)
    with_gaps = np.frombuffer(plain_jpeg, np.uint8).repeat(2)[::2]
    for data in (
        bytearray(plain_jpeg),
        memoryview(plain_jpeg),
        array.array("B", plain_jpeg),
        mapped,
        with_gaps,
    ):
        np.testing.assert_array_equal(octile.decode(data), octile.decode(plain_jpeg))
    with pytest.raises(TypeError):
        octile.decode("photo.jpg")


@pytest.mark.parametrize(
    "bad", [np.zeros((4, 4)), np.zeros((4, 4, 2), "u1"), np.zeros(4, "u1"), np.zeros((0, 4), "u1"), None]
)
def test_other_arrays_are_refused(bad):
    with pytest.raises(octile.Error, match="shape"):
        octile.encode(bad)


def test_an_unfit_out_is_refused(pixels, plain_jpeg):
    for out in (pixels, pixels[1:].copy(), pixels.astype(np.uint16), bytearray(pixels.size)):
        with pytest.raises(octile.Error, match=r"writable array of uint8 with the shape \(75, 100, 3\)"):
            octile.decode(plain_jpeg, out)


def test_bad_files_raise_and_damaged_ones_warn(plain_jpeg):
    for function in (octile.decode, octile.info, octile.optimize, octile.edit, octile.read_coefficients):
        for data in (b"", b"not a picture"):
            with pytest.raises(octile.Error):
                function(data)
    with pytest.raises(octile.LimitError):
        octile.decode(plain_jpeg, max_pixels=100)
    with pytest.raises(octile.TruncatedError):
        octile.decode(plain_jpeg[:-300], strict=True)
    with pytest.warns(octile.DamageWarning) as caught:
        part = octile.decode(plain_jpeg[:-300])
    assert caught[0].filename == __file__
    np.testing.assert_array_equal(part[:16], octile.decode(plain_jpeg)[:16])
    assert octile.decode_picture(plain_jpeg[:-300]).damaged


def test_threads_get_their_own_results(pixels):
    def encode(quality):
        return octile.encode(pixels, quality=quality)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(encode, range(1, 101))) == list(map(encode, range(1, 101)))


def test_another_thread_runs_during_a_call(pixels):
    """No switch is forced, so this thread sees the other in the C function only if that freed the GIL."""
    large, interval, stop = np.tile(pixels, (4, 4, 1)), sys.getswitchinterval(), threading.Event()

    def encode_until_stopped():
        for _ in range(500):
            if not stop.is_set():
                octile.encode(large, effort=2)

    worker = threading.Thread(target=encode_until_stopped)
    sys.setswitchinterval(1000)
    try:
        worker.start()
        while worker.is_alive() and not stop.wait(0.001):
            frame = sys._current_frames().get(worker.ident)
            if frame is not None and frame.f_locals.get("operation") == "encode":
                stop.set()
    finally:
        sys.setswitchinterval(interval)
    worker.join()
    assert stop.is_set()
