"""Drives libucl's Python binding. Usage: python3 binding.py MODULE"""

import importlib.util
import json
import sys
import unittest
from types import ModuleType


def load_module(path: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location("ucl", path)
    if spec is None:
        sys.exit(f"{path} is no Python module")
    return importlib.util.module_from_spec(spec)


ucl = load_module(sys.argv.pop(1))


class Load(unittest.TestCase):
    def test_values_become_python_values(self) -> None:
        self.assertEqual(
            ucl.load("n = 10k; f = 0.5; t = 2min; b = on; z = null; o { l = [1, 'é'] }"),
            {"n": 10000, "f": 0.5, "t": "2min", "b": True, "z": None, "o": {"l": [1, "é"]}},
        )

    def test_a_repeated_key_becomes_a_list(self) -> None:
        self.assertEqual(ucl.load("k = 1; k = 2; k = 3"), {"k": [1, 2, 3]})

    def test_a_syntax_error_is_raised(self) -> None:
        with self.assertRaisesRegex(ValueError, "unfinished key$"):
            ucl.load('{ "key"')

    def test_a_large_document_matches_the_json_module(self) -> None:
        records = [{"id": n, "tags": [f"t{n}", n / 8], "text": '"\n'} for n in range(2000)]
        self.assertEqual(ucl.load(json.dumps(records)), records)


class Dump(unittest.TestCase):
    def test_each_text_format(self) -> None:
        value = {"l": [1, "x"]}
        self.assertEqual(ucl.dump(value), 'l [\n    1,\n    "x",\n]\n')
        self.assertEqual(ucl.dump(value, ucl.UCL_EMIT_JSON), json.dumps(value, indent=4))
        self.assertEqual(ucl.dump(value, ucl.UCL_EMIT_JSON_COMPACT), '{"l":[1,"x"]}')
        self.assertEqual(ucl.dump(value, ucl.UCL_EMIT_YAML), 'l: [\n    1,\n    "x"\n]')

    def test_a_double_keeps_its_digits(self) -> None:
        self.assertEqual(ucl.load(ucl.dump({"pi": 3.14159265})), {"pi": 3.14159265})


class Validate(unittest.TestCase):
    def test_a_schema_is_applied(self) -> None:
        self.assertTrue(ucl.validate({"maximum": 5}, 5))
        with self.assertRaisesRegex(ucl.SchemaError, "number is too big"):
            ucl.validate({"maximum": 5}, 6)

    def test_not_and_one_of_explain_themselves(self) -> None:
        for schema in ({"not": {"type": "integer"}}, {"oneOf": [{}, {}]}):
            with self.assertRaisesRegex(ucl.SchemaError, "[a-z]+ [a-z]+"):
                ucl.validate(schema, 1)


unittest.main()
