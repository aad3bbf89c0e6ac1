import io
import unittest


class Arithmetic(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        print("class set up")

    def setUp(self):
        self.addCleanup(print, "cleaned", self.id())

    def test_passes(self):
        """Says what it is for."""
        self.assertAlmostEqual(0.1 + 0.2, 0.3)
        self.assertCountEqual([[1], 2], [2, [1]])
        with self.assertRaisesRegex(ZeroDivisionError, "by zero") as caught:
            1 / 0
        print(caught.exception)

    def test_breaks(self):
        {}["key"]

    def test_parts(self):
        for number in range(3):
            with self.subTest(number=number):
                self.assertLess(number, 1, "too big")

    @unittest.skipIf(True, "not today")
    def test_skipped(self): ...

    @unittest.expectedFailure
    def test_known_fault(self):
        self.fail()


for verbosity in (1, 2):
    report = io.StringIO()
    runner = unittest.TextTestRunner(report, verbosity=verbosity)
    result = unittest.main(argv=["tests"], testRunner=runner, exit=False).result
    for line in report.getvalue().splitlines():
        print("" if line.startswith("  File") else line.partition(" in ")[0] if line.startswith("Ran") else line)
print(result.testsRun, result.wasSuccessful())

case = unittest.TestCase()
for check, *arguments in (
    (case.assertEqual, 1, 2),
    (case.assertEqual, [1, 2], [1, 3]),
    (case.assertEqual, {1}, {2}),
    (case.assertTrue, ""),
    (case.assertIn, 1, [2]),
    (case.assertIsInstance, 1, str),
    (case.assertAlmostEqual, 1.0, 1.5, 1),
    (case.assertCountEqual, "aab", "abc"),
    (case.assertRaises, KeyError, len, ""),
):
    try:
        check(*arguments)
    except AssertionError as error:
        print(str(error).splitlines()[:5])
