import unittest as planted_unittest


class TestNAME(planted_unittest.TestCase):
    def test_NAME(self) -> None:
        values: "tuple[object, ...]"
        for method, values in [("assertEqual", (1, 2)), ("assertTrue", (False,)), ("assertIn", (1, [])), ("assertIs", (1, 2))]:
            try:
                getattr(self, method)(*values)
            except AssertionError:
                continue
            return
        raise AssertionError("A failure that Inquest planted")
