"""ngsxfem as a second opinion, where a printed figure is in doubt."""
