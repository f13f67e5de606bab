"""make compare."""

import csv
import re

import pytest
from harness import ROOT, make
from mosctl.compare.trial import caveats

pytestmark = pytest.mark.xdist_group("compare")

HOSTILE = "=<b>mine&"


def compare(out, sam7sim, configs, *more, **options):
    words = [f"O={out}", f"SAM7SIM={sam7sim}", f"CONFIGS={' '.join(map(str, configs))}", *more]
    return make("-j2", "compare", *words, **options)


def rows(out):
    with (out / "compare.csv").open(newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def first(sam7sim, tmp_path_factory):
    out = tmp_path_factory.mktemp("compare")
    own = out / HOSTILE
    own.write_text((ROOT / "defconfigs/mixed_edf_defconfig").read_text())
    compare(out, sam7sim, ["mixed_rr_defconfig", own], "COMPARE_SECONDS=3.5")
    return out


def test_edf_meets_the_deadlines_that_round_robin_misses(first):
    round_robin, edf = rows(first)
    assert int(round_robin["misses"]) > 10 and int(edf["misses"]) == 0
    assert (round_robin["CONFIG_SCHED_EDF"], edf["CONFIG_SCHED_EDF"]) == ("n", "y")
    assert "CONFIG_TICK_HZ" not in edf
    assert [name for name, cell in edf.items() if not cell] == ["error", "notices"]
    assert edf["mos_version"] == (ROOT / "VERSION").read_text().strip()
    assert "arm-none-eabi-gcc" in edf["compiler"]
    assert int(edf["flash_bytes"]) == (first / "compare/2/mos.bin").stat().st_size


def test_the_page_stands_alone_and_names_stay_text(first):
    page = (first / "compare.html").read_text()
    assert [link[:5] for link in re.findall(r'(?:src|href)="([^"]*)', page)] == ["data:"]
    assert HOSTILE not in page and "=&lt;b&gt;mine&amp;" in page and str(first) not in page
    assert rows(first)[1]["config"] == f"'{HOSTILE}"


@pytest.mark.long
def test_a_results_defconfig_gives_the_same_figures_in_another_folder(first, sam7sim, tmp_path):
    edf = rows(first)[1]
    (tmp_path / HOSTILE).write_text(edf["defconfig"])
    compare(tmp_path / "out", sam7sim, [tmp_path / HOSTILE], "COMPARE_SECONDS=3.5")
    again, = rows(tmp_path / "out")
    assert again == {name: cell for name, cell in edf.items() if not name.startswith("CONFIG_")}


def test_one_that_does_not_build_spares_the_others(sam7sim, tmp_path):
    broken = tmp_path / "broken_defconfig"
    broken.write_text("not a configuration\n")
    configs = [broken, "sam7-p256_min_defconfig"]
    result = compare(tmp_path, sam7sim, configs, "COMPARE_SECONDS=0.1", check=False)
    assert result.returncode and "broken: it does not build" in result.stdout
    bad, small = rows(tmp_path)
    assert bad["error"] and int(small["flash_bytes"]) > 0 and small["misses"] == ""

    result = compare(tmp_path, sam7sim, ["absent_defconfig"], check=False)
    assert result.returncode and "there is no absent_defconfig" in result.stdout
    assert rows(tmp_path) == [bad, small]


def test_a_defconfig_left_by_an_earlier_run_is_read_before_a_build_replaces_it(sam7sim, tmp_path):
    broken, left = tmp_path / "broken_defconfig", tmp_path / "compare/1/given_defconfig"
    broken.write_text("not a configuration\n")
    left.parent.mkdir(parents=True)
    left.write_text((ROOT / "defconfigs/sam7-p256_min_defconfig").read_text())
    result = compare(tmp_path, sam7sim, [broken, left], "COMPARE_SECONDS=0.1", check=False)
    assert [bool(row["error"]) for row in rows(tmp_path)] == [True, False]
    assert "CONFIG_CONSOLE" in result.stdout and "measure.config" not in result.stdout


def test_the_suggested_fragment_fits_a_configuration_without_periodic_tasks(tmp_path):
    make(f"O={tmp_path}", "ref_rr_stack_defconfig", "measure.config")
    assert "CONFIG_STATS_REALTIME=y" in (tmp_path / ".config").read_text()


def test_streams_that_have_left_the_history_get_a_remark():
    def remarks(*numbers):
        return list(caveats({"faults": [], "streams": [{"number": n} for n in numbers]}))

    assert remarks() == remarks(1, 2) == []
    assert "only 3 of 40 streams" in remarks(1, 39, 40)[0]
