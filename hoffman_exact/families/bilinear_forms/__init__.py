"""The bilinear forms graphs: matrices in the rank metric."""
