"""Checks of what the figures rest on. scripts/test runs them."""

import tempfile
import unittest
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from . import chart, compare, results, solve, speed
from .formulas import clauses_in, prepare
from .generators import copies_for, generate
from .process import ROOT, measure
from .results import Result
from .session import Report

DATA = ROOT / "bench-data"


class BenchTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.base = self.folder / "base.cnf"
        self.out = self.folder / "out"

    def test_cleaning_drops_repeats_and_tautologies(self) -> None:
        self.base.write_text("c x\np cnf 3 5\n2 1 2 0\n1\n2 0 3 -3 0\n-3 0\n-3 0\n%\n0\n")
        formula = prepare(self.base, self.folder / "cache")
        self.assertEqual(formula.clean.read_text(), "p cnf 3 2\n1 2 0\n-3 0\n")
        self.assertEqual(formula.without_units.read_text(), "p cnf 3 1\n1 2 0\n")
        self.assertEqual((formula.literals, formula.units), (3, 1))

    def test_tiles_are_shifted_copies_tied_by_one_clause(self) -> None:
        self.base.write_text("p cnf 1000000007 1\n9 -10000 100000000 -1000000007 0\n")
        self.assertEqual(
            generate(["tile", self.base, 2], self.out).read_text().splitlines(),
            [
                "p cnf 2000000014 3",
                "9 -10000 100000000 -1000000007 0",
                "-1000000007 1000000008 0",
                "1000000016 -1000010007 1100000007 -2000000014 0",
            ],
        )

    def test_scrambling_only_renames_and_reorders(self) -> None:
        self.base.write_text("p cnf 3 2\n1 2 3 0\n-2 0\n")
        clauses = list(clauses_in(generate(["tile", self.base, 1000, 5], self.out)))
        triples = [clause for clause in clauses if len(clause) == 3]
        self.assertEqual(Counter(map(len, clauses)), {3: 1000, 1: 1000, 2: 999})
        self.assertEqual(sorted(sum(triples, [])), list(range(1, 3001)))
        self.assertEqual({c[1] for c in triples}, {-c[0] for c in clauses if len(c) == 1})
        self.assertLess(sum(abs(c[0] - c[1]) < 30 for c in triples), 100)

    def test_a_tiling_has_about_the_bytes_asked_for(self) -> None:
        base = prepare(DATA / "multiplier-8.cnf", self.folder / "cache")
        tiles = generate(["tile", base.clean, copies_for(base, 5_000_000)], self.out)
        self.assertAlmostEqual(tiles.stat().st_size, 5_000_000, delta=50_000)

    def test_a_seed_gives_the_bytes_that_are_checked_in(self) -> None:
        made = generate(["pigeonhole", 10, 1], self.out)
        self.assertEqual(made.read_bytes(), (DATA / "pigeonhole-10-shuffled.cnf").read_bytes())

    def test_no_answer_counts_twice_the_limit_and_a_reducer_can_use_it_up(self) -> None:
        trials = [
            solve.Trial("a", "", 1, "s", "original", "", 0, 10),
            solve.Trial("a", "", 1, "s", "sbva", "SAT", 7, 3.92),
            solve.Trial("a", "", 1, "s", "race", "SAT", 0, 1.91),
        ]
        self.assertIn("| s | - | 0.20 | - | - | - |", solve.summary(trials, 10, False))
        whole = "| s | 1 (0) | 1.00 (0) | - (0) | - (0) | - (0) | 0.10 (1) |"
        self.assertIn(whole, solve.summary(trials, 10, True))

    def test_a_time_limit_kills(self) -> None:
        self.assertTrue(measure(["sleep", 60], limit=0.05).killed)

    def test_the_summary_leaves_out_a_peer_without_a_result(self) -> None:
        rows = results.rows_of(
            [
                Result("a", 900_000, "cnfold", 100, 1, 1),
                Result("a", 900_000, "kissat", 800, 4, 1),
                Result("a", 900_000, "sbva", 400, 9, 1),
                Result("b", 1000, "cnfold", 500, 2, 1),
                Result("b", 1000, "kissat", 500, 2, 1),
                Result("b", 1000, "sbva", None, 75, 1),
            ]
        )
        summary = compare.summary(rows)
        self.assertIn("best peer, geometric mean | 2 | 0.500", summary)
        self.assertIn("kissat, all files, total (3.0 s / 6.0 s) | 2 | 0.500", summary)
        self.assertIn("or more, geometric mean | 1 | 0.250", summary)
        self.assertIn("SBVA, all files, total (1.0 s / 9.0 s) | 1 | 0.111", summary)

    def test_speed_gives_only_the_ratios_that_were_measured(self) -> None:
        def measured(name: str, seconds: float, left: int, left_by_fast: int) -> speed.Measured:
            sizes = dict.fromkeys(speed.SETTINGS, left) | {"fast": left_by_fast}
            return speed.Measured(
                name,
                dict.fromkeys(speed.SETTINGS, 2.0) | {"baseline default": seconds},
                {key: Report(1000, size, 1, 1, 1, 0, 0) for key, size in sizes.items()},
            )

        both = [measured("a", 16, 200, 400), measured("b", 4, 999, 1000)]
        times = speed.ratios(both, speed.TIMES, ".2f")
        self.assertIn("| Geometric mean | 0.25 | 1.00 | 1.00 |", times)
        self.assertNotIn("kissat", times)
        self.assertIn("| a | 0.75 |\n| b | - |", speed.ratios(both, speed.SIZES, ".2f"))

    def test_names_stay_text_in_the_tsv_and_the_chart(self) -> None:
        rows = results.rows_of([Result('<a&"b">\x01', 10, "sbva", None, 0.5, 1 << 20)])
        results.save(rows, self.out)
        drawn = ElementTree.fromstring(chart.draw(results.rows_of(results.load(self.out))))
        self.assertIn('<a&"b">\\x01', list(drawn.itertext()))
