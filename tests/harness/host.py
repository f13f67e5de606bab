"""Portable C, built for the host under the address and undefined-behaviour sanitizers."""

from harness import run

FLAGS = (
    "-std=c11", "-g", "-O1", "-Wall", "-Wextra", "-Werror", "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all", "-I.", "-Iinclude", "-Itests/unit",
    "-no-pie",  # on some kernels this ASan cannot start a program that is placed at random
)


def build(cache, sources, flags=()):
    """Link the sources, named from the top of the tree, into a program and return its path."""
    words = [str(word) for word in (*sources, *flags)]

    def produce(folder):
        run("cc", *FLAGS, *words, "-lm", "-o", folder / "program")

    return cache.once("host", words, produce) / "program"
