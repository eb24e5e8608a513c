"""The thesis's method in ngsxfem, as the peer of the speed comparison. See docs/speed.md."""
