"""What the caller gets: the intervals, codes and colorings, and the check of a certificate."""
