#!/usr/bin/env python3
"""Checks the CBOR reader and writer against Python's cbor2, through a built `ucl` command.

Usage: tests/cbor/cross_check.py PATH/TO/ucl

Each direction is checked alone, with JSON on the other side, so that a fault which the reader and
the writer share cannot hide. What JSON cannot hold makes a round trip instead.
"""

import json
import math
import random
import struct
import subprocess
import sys

import cbor2

DOCUMENTS = 2000
EDGES = [0, 23, 24, 255, 256, 65535, 65536, 2**32 - 1, 2**32, 2**63 - 1]
LETTERS = 'abc $"\\\n\x01é€😀'
HALVES = [struct.unpack(">e", bits.to_bytes(2, "big"))[0] for bits in range(1 << 16)]

dice = random.Random(1)


def text():
    return "".join(dice.choices(LETTERS, k=dice.choice([0, 1, 5, 23, 24, 255, 256])))


def scalar():
    double = struct.unpack(">d", dice.randbytes(8))[0]
    is_ordinary = sys.float_info.min <= abs(double) < math.inf
    return dice.choice(
        [
            None,
            dice.random() < 0.5,
            dice.choice(EDGES),
            -1 - dice.choice(EDGES),
            dice.randint(-(2**63), 2**63 - 1) >> dice.randrange(64),
            double if is_ordinary else 0.1,
            dice.randint(-(2**23), 2**23) / 64,
            text(),
        ]
    )


def value(depth=3):
    count = dice.choice([0, 1, 2, 3] if depth > 1 else [0, 1, 23, 24])
    match dice.randrange(3) if depth else 0:
        case 0:
            return scalar()
        case 1:
            return [value(depth - 1) for _ in range(count)]
        case _:
            return {text(): value(depth - 1) for _ in range(count)}


def in_pieces(item):
    """`item` with tags and indefinite lengths, which cbor2 reads but does not write."""
    match item:
        case list():
            body = b"\x9f" + b"".join(map(in_pieces, item))
        case dict():
            body = b"\xbf" + b"".join(in_pieces(part) for pair in item.items() for part in pair)
        case str():
            body = b"\x7f" + cbor2.dumps(item[:2]) + cbor2.dumps(item[2:])
        case _:
            return cbor2.dumps(item)
    return dice.choice([b"", b"\xd9\xd9\xf7"]) + body + b"\xff"


def convert(data, source, target):
    command = [sys.argv[1], "convert", "--from", source, "--format", target]
    ran = subprocess.run(command, input=data, capture_output=True, check=False)
    if ran.returncode != 0:
        sys.exit(f"{' '.join(command)} failed: {ran.stderr.decode(errors='replace')}")
    return ran.stdout


def compare(what, got, want):
    """By repr(), which tells 1 from 1.0 and True, and sees NaN, -0.0 and the order of keys."""
    for ours, theirs in zip(got, want, strict=True):
        if repr(ours) != repr(theirs):
            sys.exit(f"{what}:\n   got {ours!r:.500}\n  want {theirs!r:.500}")
    print(f"ok {what}: {len(want)} values")


def check_reading(what, data, want):
    compare(what, json.loads(convert(data, "cbor", "compact_json")), want)


def main():
    if len(sys.argv) != 2:
        sys.exit("usage: tests/cbor/cross_check.py PATH/TO/ucl")
    values = [value() for _ in range(DOCUMENTS)] + ["x" * 65536, [0] * 65536]
    finite = [half for half in HALVES if math.isfinite(half)]

    written = convert(json.dumps(values).encode(), "ucl", "cbor")
    compare("cbor2 reads what we write", cbor2.loads(written), values)
    check_reading("we read what cbor2 writes", cbor2.dumps(values), values)
    check_reading("we read each half float", cbor2.dumps(finite, canonical=True), finite)
    check_reading("we read tags and indefinite lengths", in_pieces(values), values)
    numbered = [{edge: 1, -1 - edge: 2} for edge in EDGES]
    check_reading("we read integer keys", cbor2.dumps(numbered), json.loads(json.dumps(numbered)))

    beyond_json = [b"", bytes(range(256)), math.inf, -math.inf, math.nan, -0.0, 5e-324]
    for canonical in (False, True):
        again = convert(cbor2.dumps(beyond_json, canonical=canonical), "cbor", "cbor")
        compare("bytes and special floats come back", cbor2.loads(again), beyond_json)


if __name__ == "__main__":
    main()
