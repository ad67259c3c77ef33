"""The Lee graphs: words modulo q."""
