"""The model of the chip can be read without the code that talks to the host."""

from harness import ROOT


def test_the_model_includes_nothing_of_the_host():
    model = [path for part in ("core", "chip", "debug")
             for path in (ROOT / "tools/sam7sim" / part).glob("*.[ch]")]
    assert model and not [path for path in model if '#include "host/' in path.read_text()]
