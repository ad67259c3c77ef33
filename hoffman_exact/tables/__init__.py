"""Tables of bounds: computing the rows, writing them out, and files that a sweep can resume."""
