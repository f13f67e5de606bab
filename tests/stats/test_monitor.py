"""The monitor on a polled console, where it rests between reports."""

import pytest

from mosctl.link import Decoder, Frame

HOLDS_IT_BACK = r"""
#include <mos/mos.h>

extern struct mos_program mos_monitor;

void mos_root(void)
{
	mos_task_suspend(mos_program_pid(&mos_monitor));
	mos_task_sleep(MOS_MS(10000));
	mos_task_resume(mos_program_pid(&mos_monitor));
	mos_task_sleep(MOS_MS(500));
	mos_printf("resumed");
}
"""


@pytest.mark.long
def test_it_goes_on_at_its_interval_after_being_held_back(build, simulate):
    image = build(None, {"MONITOR": True}, source=HOLDS_IT_BACK)
    later = simulate(image, seconds=14).console.partition(b"resumed")[2]
    kinds = [piece.kind for piece in Decoder().feed(later) if isinstance(piece, Frame)]
    assert kinds and kinds.count(kinds[0]) == 3
