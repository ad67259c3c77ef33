"""The Johnson and Kneser graphs: k-subsets of n points."""
