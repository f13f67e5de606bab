"""The guide's example works as printed, and the reference lists the API as it is."""

import re

import pytest

from harness import ROOT, long
from manual.pages import example

CALL = r"\b(mos_\w+|MOS_\w+_DEFINE)\("


@pytest.mark.parametrize("defconfig", ["sam7-p256_defconfig", long("bench_fast_defconfig")])
def test_the_example_prints_what_the_guide_shows(build, simulate, tmp_path, defconfig):
    (tmp_path / "Makefile").write_text(example("sampler-makefile"))
    (tmp_path / "app.config").write_text(example("sampler-config"))
    (tmp_path / "sampler.c").write_text(example("sampler-source"))
    assert simulate(build(defconfig, app=tmp_path), seconds=0.3).text == example("sampler-output")


def test_the_reference_names_the_calls_of_the_headers():
    headers = "".join(path.read_text() for path in ROOT.glob("include/mos/*.h"))
    declared = {name for name in re.findall(CALL, headers) if not name.startswith("mos_classic")}
    listed = set(re.findall(CALL, (ROOT / "Documentation/api.md").read_text()))
    assert listed - {"mos_root"} == declared - {"mos_root"}


def test_an_application_of_the_tree_runs_with_the_idle_hook_on(build, simulate):
    image = build("sam7-p256_min_defconfig", {"IDLE_HOOK": True})
    assert simulate(image, seconds=1).report["edges"]["PA17"] >= 9
