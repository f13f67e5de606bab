"""A capture of version 1, with a record of every kind. Never change these bytes."""

import base64
import json

from wire import mosctl

CAPTURE = base64.b64decode("""
    I21vcy1jYXB0dXJlIDEKaGVsbG8NCv2BhICAgICAm4CAgICssa2AgICAgICAoI+JgYCAgICAgKSBgICAgICAgICwgICA
    gICAsIa3goSAgICAgLqDgICAsriDiqqB/v2BiICAgICAm4GAoJispaabq4GAgICAgICAgLCBgICAgIGIgISAgKCAgICQ
    gICUgICyqq2xioL+/YGMgICAgICbgoCAgKyxrYCAgICAgICwhreCgICAgICAorGWmq6thoCAgICAgICAgIeAgICAhKCA
    kICQuoOAgICoj4CAgICAgaCAgICFgIKAgJOAiICAhoCAgJCAgICAgIKAgICAjICAgICAgIGAgICwgICAgIiAgICAgLSA
    gICAgYCAgICgjICAgICogICAgIKUoIGArKyVs7GD/v2BjJCAgICAm4OAgICssa2AgICAgICAsIa3goCAgICAgKKxlpqu
    rYaAgICAgICAgICHgICAgISggJCAoLqDgICAqI+AgICAgIGggICAhYCCgICTgIiAgIaAgICQgICAgICCgICAgIyAgICA
    gICBgICAsICAgICIgICAgIC0gICAgIGAgICAoIyAgICAqICAgICGlKCBgLyhgpuujf79gZCAgICAgJuEgICAgICCgICE
    gIiAoISAgICQrbOumYv+/YGUgICAgICbhYCAgJCAgoCAhICAgICDgICAoICAgICAkIOAgICEgICAgICygICAgKCCgICA
    uJ6wvJyK/v2BmICAgICAm4aAkICAgICAqo+AgICQhIGQgICAgICAgI2BgICAjKacoY2HmqWJh4CAgICAgKyfsIOZhP79
    gZyAgICAgJuHgJCAgICAgKqPgICAkISBkICAgICAgICNgYCAgIymnKGNh5qliYeAgICAgICQtqaIsYL+/YGggICAgICb
    iICQuoOAgICJgICAgJCGgICAgICAgICAgICAgICAhICAgKC6g4CAgIOAgICAgICCoICAgICAgICSn42RlYH+/YGkgICA
    gICbiYCAnoWAgICAgICAgJCRgYCAgICAgICAsJKAgICAgICAgICThICAgICAgICAoL6AgICAgICAgICEjoCAgICAgICA
    gIiDgICAgICAgICwq4CAgICAgICAgJiJgICAgICAgICAvYGAgICAgICAgICZgICAgICAgICArISAgICAgICAgICygICA
    gICAgICAkIaAgICAgICAgICNor+tn4P+/YGogICAgICbioCQuoOAgICKgICAgKiAgICAgIOAgICAlICAgICEgICAgKCM
    gICAgJqBgICAoJeBgICAgICAgICgoIyhnIL+/YGsgICAgICbi4CQuoOAgICEgICAgICygICAgICAgICArISAgICAgICA
    gICKo4CAgICAgICAuKS9gIKN/v2BsICAgICAm4yAgIqAgICAqY+AgICovoCAgJC6g4CAgKqPgICApL6AgICguoOAgICp
    j4CAgKi+gICAkLqDgICAqo+AgICkvoCAgKC6g4CAgKmPgICAqL6AgICQuoOAgICqj4CAgKS+gICAoLqDgICAqY+AgICo
    voCAgJC6g4CAgKqPgICApL6AgICguoOAgICpj4CAgKi+gICAkLqDgICAqo+AgICkvoCAgKC6g4CAgKmPgICAqL6AgICg
    mpuhs7P+/YG0gICAgICbjYCQgICAgICApICIgKi+gICAkLqDgICAgYCAgICQgICAgJCAgICAgIKAgICApICAgICAgoCA
    gICBgICAgICAgICAoICAgICAgICAgICMgICAgICAgICAgISAgICAgICAgICAgKyxrYCAgICAgKCenIa2iP79gbiAgICA
    gJuOgJC6g4CAgKqPgICAmICAgICAgImAgoCAgICAgIiAgICAgICKgIKAgICAgICAgICAgICAgICAgICAgICAgICAgICA
    gICAgICQgqKHqYP+/YG8gICAgICbj4CggICAgICBgICAgJCfgICAgICAgICAhI6AgICAgICAgICArLGtgICAgICAoJ+8
    pL6L/v2BgIGAgICAm5CAgIC2uJaAgICAgICUl5iykYeMgICAgICAgICAqL6AgICQgICEgICAgICAgICggIOdhv79gYSB
    gICAgJuRgICArLGtgICAgICAgKCNroWAgICAgICHgICAgIiAgICAkLuUmaeB/v2BgIKAgICAm5KAgICssa2AgICAgICA
    gICAgICAgICAgLyhhreCpL6AgICAuKixrYCqj5CAgJCUmpyLkLqDiICAqKaGt4KovoCDgICDqrGtgKmPgIGAgKeanIug
    uoOUgICUq4a3gqS+gICAgI6rsa2Aqo+AgICEi7mhkoj+/YGAgICAgICbk4CAv7+PgICVipGIsIH+CiNtb3MtY2FwdHVy
    ZSBlbmQK
""")
FIGURES = {
    "system.uptime_seconds": 1, "programs.0.data_bytes": 512, "tasks.0.name": "blink",
    "tasks.0.cpu_percent": 25, "tasks.1.state": "ended", "stacks.0.peak": 72,
    "arenas.0.lowest_free": 160, "faults.0.cause": "data access", "panic.name": "crasher",
    "tasks.0.waits_for.kind": "mutex", "overhead.1.name": "idle", "tasks.0.realtime.misses": 2,
    "tasks.0.fairness.longest_wait_us": 6.25, "fairness.order.1": 1002, "streams.0.received": 8,
    "tasks.0.wakers.1.kind": "semaphore", "programs.0.throughput.started": 2,
    "devices.0.active_percent": 50, "power.level": "stop core", "trace.lost": 0,
}


def at(document, path):
    for key in path.split("."):
        document = document[int(key) if key.isdecimal() else key]
    return document


def test_a_capture_of_version_1_gives_its_figures_and_its_trace(tmp_path):
    (tmp_path / "capture").write_bytes(CAPTURE)
    result = mosctl("stats", tmp_path / "capture", "--json")
    assert (result.returncode, result.stderr) == (0, "")
    assert {path: at(json.loads(result.stdout), path) for path in FIGURES} == FIGURES
    assert "Events: 8;" in mosctl("trace", tmp_path / "capture", "-o", tmp_path / "trace").stdout
