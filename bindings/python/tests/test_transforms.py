import numpy as np
import pytest
import scipy.fft
from numpy.testing import assert_allclose

import octile

POWERS = [1, 2, 4, 8, 64, 1024]
ANY = [*range(1, 34), 60, 97, 105]
LENGTHS = {
    "lee": POWERS,
    "storn": [*POWERS, 4096],
    "stasinski": [*ANY, 1000, 4096],
    "stasinski-nested": ANY,
    "stasinski-common": ANY,
    "chan-siu": ANY,
    "direct": ANY,
    "aan": [8],
}


def noise(*shape):
    return np.random.default_rng(2).normal(size=shape)


@pytest.mark.parametrize("algorithm", LENGTHS)
def test_lines_are_scipys(algorithm):
    for length in LENGTHS[algorithm]:
        x = noise(2, length)
        assert_allclose(octile.dct(x, algorithm=algorithm), scipy.fft.dct(x, norm="ortho"), atol=1e-10)
        assert_allclose(octile.idct(x, algorithm=algorithm), scipy.fft.idct(x, norm="ortho"), atol=1e-10)


@pytest.mark.parametrize(("algorithm", "side"), [("huang", 8), ("huang", 32), ("lee", 16), ("stasinski", 15)])
def test_blocks_are_scipys(algorithm, side):
    x = noise(3, side, side)
    assert_allclose(octile.dct2(x, algorithm), scipy.fft.dctn(x, axes=(1, 2), norm="ortho"), atol=1e-10)
    assert_allclose(octile.idct2(x, algorithm), scipy.fft.idctn(x, axes=(1, 2), norm="ortho"), atol=1e-10)


def test_the_sine_transform_is_scipys():
    """It is normalised here, because SciPy 1.10's norm="ortho" scales the first output and not the last."""
    for length in ANY:
        x = noise(length)
        spectrum = scipy.fft.dst(x) / np.sqrt(2 * length)
        spectrum[-1] /= np.sqrt(2)
        assert np.linalg.norm(spectrum) == pytest.approx(np.linalg.norm(x))
        assert_allclose(octile.dst(x), spectrum, atol=1e-10)
        assert_allclose(octile.idst(spectrum), x, atol=1e-10)


def test_any_axis_of_any_real_values_and_the_input_stays():
    x = noise(5, 6, 7)
    assert_allclose(octile.dct(x, axis=1), scipy.fft.dct(x, axis=1, norm="ortho"), atol=1e-12)
    assert (x == noise(5, 6, 7)).all()
    assert_allclose(octile.dct([1, 1, 1, 1]), [2, 0, 0, 0], atol=1e-15)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: octile.dct(np.ones(12), "lee"), "stasinski"),
        (lambda: octile.dct(np.ones(8), "huang"), "dct2"),
        (lambda: octile.dct(np.ones(8), "fast"), "fast"),
        (lambda: octile.dct([1j, 2]), "real"),
        (lambda: octile.dct([]), "0"),
        (lambda: octile.dct2(np.ones((4, 8))), "square"),
    ],
)
def test_what_cannot_be_transformed_is_named(call, message):
    with pytest.raises(octile.Error, match=message):
        call()
