"""Drives PyPI's `ucl`, an older binding than that of tests/upstream. It has no tests of its own."""

import json
import unittest

import ucl


class Binding(unittest.TestCase):
    def test_values_become_python_values(self) -> None:
        self.assertEqual(
            ucl.load("size = 2kb; ratio = 0.25; wait = 10s; on = yes; a { b = [null, 'ü'] }"),
            {"size": 2048, "ratio": 0.25, "wait": "10s", "on": True, "a": {"b": [None, "ü"]}},
        )

    def test_a_syntax_error_names_its_line(self) -> None:
        with self.assertRaisesRegex(ValueError, "line: 2"):
            ucl.load("a = 1\nb = [1}")

    def test_each_text_format_reads_back(self) -> None:
        value = {"r": [{"n": n, "f": n / 4, "s": f'"{n}"\t'} for n in range(1000)]}
        for emitter in (ucl.UCL_EMIT_JSON, ucl.UCL_EMIT_JSON_COMPACT):
            self.assertEqual(json.loads(ucl.dump(value, emitter)), value)
        for emitter in (ucl.UCL_EMIT_CONFIG, ucl.UCL_EMIT_YAML):
            self.assertEqual(ucl.load(ucl.dump(value, emitter)), value)

    def test_a_schema_is_applied(self) -> None:
        schema = {"type": "object", "required": ["port"]}
        self.assertTrue(ucl.validate(schema, {"port": 25}))
        with self.assertRaisesRegex(ucl.SchemaError, "port"):
            ucl.validate(schema, {"host": "localhost"})


unittest.main()
