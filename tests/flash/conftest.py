import shutil

import pytest

from bench_top import Bench


@pytest.fixture
def bench(build, sam7sim, tmp_path):
    """bench(options) gives a copy of the built test application, to run make in."""

    def set_up(options=None):
        image = build(app=Bench.APP, options=options)
        shutil.copytree(image.folder, tmp_path / "out")
        return Bench(tmp_path / "out", sam7sim)

    return set_up
