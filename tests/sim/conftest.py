import functools

import pytest

import bare_metal


@pytest.fixture(scope="session")
def bare(session_cache):
    """bare(source, case) gives the path of an image: see bare_metal.py."""
    return functools.partial(bare_metal.image, session_cache)
