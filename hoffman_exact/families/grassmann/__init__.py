"""The Grassmann graphs: k-subspaces of GF(q)^n."""
