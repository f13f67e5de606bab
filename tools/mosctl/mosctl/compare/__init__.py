"""`make compare`: builds and runs several configurations, and sets them side by side."""
