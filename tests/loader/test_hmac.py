"""The loader's HMAC-SHA-256, built for the host."""

import hmac
import random

from harness import run

# The cases of RFC 4231. Its fifth gives only the first half of the tag.
PUBLISHED = [
    (b"\x0b" * 20, b"Hi There",
     "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7"),
    (b"Jefe", b"what do ya want for nothing?",
     "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"),
    (b"\xaa" * 20, b"\xdd" * 50,
     "773ea91e36800e46854db8ebd09181a72959098b3ef8c122d9635514ced565fe"),
    (bytes(range(1, 26)), b"\xcd" * 50,
     "82558a389a443c0ea4cc819899f2083a85f0faa3e578f8077a2e3ff46729665b"),
    (b"\x0c" * 20, b"Test With Truncation", "a3b6167473100ee06e0c796c2955552b"),
    (b"\xaa" * 131, b"Test Using Larger Than Block-Size Key - Hash Key First",
     "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54"),
    (b"\xaa" * 131,
     b"This is a test using a larger than block-size key and a larger than block-size data."
     b" The key needs to be hashed before being used by the HMAC algorithm.",
     "9b09ffa71b942fcb27635fbcd5b0e944bfdc63644f0713938a7f51535c3a35e2"),
]


def tags(host_program, cases):
    program = host_program(["tests/loader/hmac_filter.c", "kernel/loader/hmac.c"])
    lines = "".join(f"x{key.hex()} x{message.hex()}\n" for key, message, *_ in cases)
    found = run(program, input=lines).stdout.split()
    assert len(found) == len(cases)
    return found


def test_the_published_vectors(host_program):
    for tag, (_, _, expected) in zip(tags(host_program, PUBLISHED), PUBLISHED):
        assert tag[: len(expected)] == expected


def test_every_length_around_the_blocks_agrees_with_python(host_program):
    draw = random.Random(8).randbytes
    cases = [(draw(32), draw(size)) for size in (*range(200), 4000)]
    cases += [(draw(size), draw(50)) for size in range(140)]
    assert tags(host_program, cases) == [hmac.digest(*case, "sha256").hex() for case in cases]
