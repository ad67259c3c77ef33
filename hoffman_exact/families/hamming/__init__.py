"""The Hamming graphs: words over q symbols."""
