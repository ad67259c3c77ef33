"""Translations over Z_4, as maps of binary words."""

from itertools import product

from hoffman_exact.families.hamming import symmetries as gray
from hoffman_exact.search.groups import SeededRandom

SYMBOL = {(0, 0): 0, (0, 1): 1, (1, 1): 2, (1, 0): 3}


def test_a_translation_adds_one_word_to_all():
    random, added = SeededRandom(0), set()
    for _ in range(200):
        g, differences = gray.translation(5, 2, True, random), set()
        for word in product(range(2), repeat=5):
            points = sorted(g[2 * i + s] for i, s in enumerate(word))
            assert [x // 2 for x in points] == [*range(5)]
            image = tuple(x % 2 for x in points)
            assert sum(image) % 2 == sum(word) % 2
            over_z4 = ((SYMBOL[image[i : i + 2]] - SYMBOL[word[i : i + 2]]) % 4 for i in (0, 2))
            differences.add((*over_z4, image[4] ^ word[4]))
        assert len(differences) == 1
        added |= differences
    assert len(added) == 4 * 4 * 2 // 2
