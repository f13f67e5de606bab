import shutil

import pytest

from bench_top import Bench
from harness.images import DEFAULT_DEFCONFIG


@pytest.fixture
def bench(build, sam7sim, tmp_path):
    """bench(options) gives a copy of the built test application, to run make in."""

    def set_up(options=None, defconfig=DEFAULT_DEFCONFIG, app=Bench.APP):
        image = build(defconfig, options, app)
        shutil.copytree(image.folder, tmp_path / "out")
        return Bench(tmp_path / "out", sam7sim)

    return set_up
