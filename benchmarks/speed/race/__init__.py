"""Times cutbench against the peer. See docs/speed.md."""
