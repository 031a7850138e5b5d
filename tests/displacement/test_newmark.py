"""The rigid block, against closed forms and a plain integration in small steps."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.calculations.displacement.histories import thinned
from calcdoc.methods.newmark import both_polarities, slide
from tests.support.records import SAMPLES, STEP, G

RECORDS = st.lists(st.integers(-10, 10).map(lambda each: each / 20), min_size=3, max_size=25).map(np.array)
YIELDS = st.sampled_from([0.02, 0.05, 0.1, 0.13, 0.25, 0.5])


def stepped(samples, step, ky, parts=300):
    middles = (np.arange((len(samples) - 1) * parts) + 0.5) / parts
    velocity = distance = 0.0
    for acceleration in np.interp(middles, np.arange(len(samples)), samples).tolist():
        before, velocity = velocity, max(0.0, velocity + (acceleration - ky) * G * step / parts)
        distance += (before + velocity) / 2 * step / parts
    return distance + velocity**2 / (2 * ky * G)


@settings(max_examples=150)
@given(RECORDS, YIELDS)
def test_agrees_with_small_steps(samples, ky):
    assert slide(samples, 0.1, ky).displacement == pytest.approx(stepped(samples, 0.1, ky), rel=1e-3, abs=1e-6)


@settings(max_examples=150)
@given(RECORDS, YIELDS)
def test_episodes_add_up_and_follow_one_another(samples, ky):
    sliding = slide(samples, 0.1, ky)
    episodes = sliding.episodes()
    assert sum(each.displacement for each in episodes) == pytest.approx(sliding.displacement, abs=1e-12)
    assert sliding.history()[-1] + sliding.run_out == pytest.approx(sliding.displacement, abs=1e-12)
    assert all(a.start + a.duration <= b.start + 1e-9 for a, b in pairwise(episodes))
    assert max([0, *(each.peak_velocity for each in episodes)]) >= sliding.velocity.max() - 1e-12


@settings(max_examples=100)
@given(RECORDS, YIELDS)
def test_scaling_laws_and_finer_sampling(samples, ky):
    d = slide(samples, 0.1, ky).displacement
    finer = np.interp(np.arange(3 * len(samples) - 2) / 3, np.arange(len(samples)), samples)
    assert slide(2 * samples, 0.3, 2 * ky).displacement == pytest.approx(18 * d, abs=1e-10)
    assert slide(finer, 0.1 / 3, ky).displacement == pytest.approx(d, abs=1e-10)
    assert slide(samples, 0.1, 1.1 * ky).displacement <= d + 1e-12


def test_a_block_still_moving_at_the_end_runs_out():
    """Newmark's rectangular pulse, with nothing after it."""
    (episode,) = slide(np.full(51, 0.3), 0.01, 0.1).episodes()
    assert episode == pytest.approx((0, 1.5, 0.2 * G * 0.5, G * 0.25 * 0.3 * 0.2 / 0.2))


def test_sliding_carries_on_through_a_long_record():
    """A pulse that lasts across the joins at which a record is worked in parts."""
    samples = np.concatenate([np.full(20_001, 0.3), np.zeros(45_000)])
    expected = G * 2**2 * 0.3 * 0.2 / 0.2
    (episode,) = slide(samples, 1e-4, 0.1).episodes()
    assert (episode.duration, episode.displacement) == pytest.approx((6, expected), rel=1e-4)
    assert both_polarities(samples, 1e-4, 0.1) == pytest.approx((episode.displacement, 0), rel=1e-12)


def test_no_sliding_at_the_peak():
    assert not slide(SAMPLES, STEP, SAMPLES.max()).episodes()


def test_a_plot_keeps_the_peaks_and_the_ends():
    samples = np.random.default_rng(1).normal(size=100_003)
    times, values = zip(*thinned(samples, STEP), strict=True)
    assert len(times) < 1200 and list(times) == sorted(set(times))
    assert (times[0], times[-1]) == (0, 1000.02)
    assert (min(values), max(values)) == pytest.approx((samples.min(), samples.max()), rel=1e-4)
