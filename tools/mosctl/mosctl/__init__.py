"""The host's end of the MOS statistics link."""
