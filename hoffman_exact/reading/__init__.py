"""Reading a graph from its name, or from its form in a certificate."""
