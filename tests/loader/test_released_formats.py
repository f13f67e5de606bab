"""A program image, a store and a flash file, as release 1 wrote them. Never change these bytes."""

import hmac

from loader_board import load, programs, spawn
from mosctl.loader import identify

# tiny/ at version 1, without the HMAC, since each run of the tests has another key.
IMAGE = bytes.fromhex("""
    4d4f5350 01000100 01000000 1c010000 74696e79 00000000 00000000 01000000 07000000 00020000
    40000000 d8000000 f4000000 00000000 e8030000 02000000 10402de9 3120a0e3 0040a0e1 20309fe5
    030099e7 0810a0e3 0620c0e5 0b0000eb 000054e3 0400a011 0200001b 1040bde8 1eff2fe1 00000000
    09c0a0e3 000000ef 1eff2fe1 2bc0a0e3 000000ef 1eff2fe1 70402de9 004051e2 0b00000a 0050a0e1
    020000ea 004054e0 005085e0 0600000a 0410a0e1 0500a0e1 f1ffffeb 000050e3 f7ffffaa 7040bde8
    1eff2fe1 0000a0e3 7040bde8 1eff2fe1 10000000 8c000020 00000000 00000000 74696e79 20763f0a
    00000000 01000000 64c57f3a
""")
IMAGE_PAGE = 514
# The second directory of a store of 128 KiB. It names the image, and marks it to start at boot.
DIRECTORY = bytes.fromhex("4d4f5344 01000402 02000000 74696e79 00000000 00000000 02020200 01000000")
DIRECTORY += bytes(220) + bytes.fromhex("85e18bc6")
DIRECTORY_PAGE = 993
FLASH_FILE_END = bytes.fromhex("53414d37 4e564d00 01000000 00000000")


def signed(key):
    return IMAGE + hmac.digest(key, IMAGE, "sha256")


def test_an_image_of_format_1_loads_and_runs(board, key):
    assert identify(signed(key)) == ("tiny", 1)
    assert board.run(load(signed(key)), spawn("tiny"))[0] == "accepted"
    assert board.text == "tiny v1\n"


def test_a_store_of_layout_1_boots_and_takes_an_update(board, key, tiny):
    flash = bytearray(b"\xff" * 256 * 1024)
    for page, contents in (IMAGE_PAGE, signed(key)), (DIRECTORY_PAGE, DIRECTORY):
        flash[256 * page: 256 * page + len(contents)] = contents
    board.flash.write_bytes(flash + FLASH_FILE_END)
    (listed,), *_ = board.run(programs(), load(tiny[2]), spawn("tiny"))
    assert (listed.name, listed.version, listed.id, listed.address) == ("tiny", 1, 7, 0x120200)
    assert board.text == "tiny v1\ntiny v2\n"
