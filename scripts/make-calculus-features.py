#!/usr/bin/env python3
"""Writes spec/calculus/features.json: integrals with narrow features at random places, and mpmath's closed forms.

With a seed and a count as its arguments, it prints such a table instead.
"""
import json
import random
import sys
from pathlib import Path

from mpmath import atan, cos, exp, mp, mpf, nstr, pi, sqrt

mp.dps = 60

# A range, a background with its integral, and the powers of ten between which a feature may lie.
GROUNDS = [
    ("0, 1", "0", 0, -2, 0),
    ("0, 1", "1", 1, -9, 0),
    ("0, 1", "1/Sqrt[x]", 2, -3, 0),
    ("-3, 10", "Sin[x]", cos(3) - cos(10), -1, 1),
    ("0, 10^4", "x/10^8", mpf(1) / 2, 0, 4),
    ("0, Infinity", "0", 0, 0, 8),
    ("0, Infinity", "Exp[-x]", 1, -1, 7),
    ("-Infinity, Infinity", "Exp[-x^2]", sqrt(pi), 0, 6),
    ("-Infinity, Infinity", "1/(1 + x^2)", pi, 0, 9),
]

# Definitions, and a feature in u = (x − c)/w with its area in units of w. All but the last vanish within |u| < 200.
SHAPES = [
    ("", "Exp[-{u}^2]", sqrt(pi)),
    ("", "Max[0, 1 - Abs[{u}]]", 1),
    ("", "If[{c} < x < {c} + {w}, 1, 0]", 1),
    ("", "If[Abs[{u}] < 1, 1 - {u}^2, 0]", mpf(4) / 3),
    ("", "Sech[{u}]^2", 2),
    ("", "(Tanh[{u} + 1] - Tanh[{u} - 1])", 4),
    ("", "(Erf[{u} + 2] - Erf[{u}])", 4),
    ("", "Exp[-Abs[{u}]]", 2),
    ("", "(Sign[x - {c}] - Sign[x - {c} - {w}])", 2),
    ("", "Re[Exp[I {u} - {u}^2]]", sqrt(pi) * exp(mpf(-1) / 4)),
    ("", "2^(-{u}^2)", sqrt(pi / mp.ln2)),
    ("", "Sqrt[Max[0, 1 - {u}^2]]", pi / 2),
    ("", "(Abs[{u}] < 3) Min[1, 3 - Abs[{u}]]", 5),
    ("", "Sum[Exp[-({u} - 20 k)^2], {{k, 3}}]", 3 * sqrt(pi)),
    ("", "Total[Exp[-({u} - {{0, 9}})^2]]", 2 * sqrt(pi)),
    ("bump[t, n] = If[n == 0, 1, Exp[-t^2] bump[t, n - 1]]; ", "bump[{u}, 4]", sqrt(pi) / 2),
    ("peak[] = Exp[-{u}^2]; ", "peak[]", sqrt(pi)),
    ("", "1/(1 + {u}^2)", None),
]


def case(rng, shape):
    prelude, feature, area = shape
    bounds, ground, base, least, most = rng.choice(GROUNDS)
    power = rng.randrange(least, most)
    sign = rng.choice(["", "-"]) if bounds.startswith("-I") else ""
    c = f"{sign}{rng.randrange(1100, 9000)}*^{power - 3}"
    w = f"{rng.randrange(10, 50)}*^{power - rng.randrange(4, 9) - 1}"
    height = f"{rng.randrange(1, 10)}*^{rng.choice([-9, -3, 0, 0, 0, 4])}"
    centre, width, scale = (mpf(text.replace("*^", "e")) for text in (c, w, height))

    if area is None:
        low, high = (mpf(end.replace("Infinity", "inf").replace("10^", "1e")) for end in bounds.split(", "))
        area = atan((high - centre) / width) - atan((low - centre) / width)
    parts = {"c": f"({c})", "w": f"({w})", "u": f"((x - ({c}))/({w}))"}
    text = f"{prelude}NIntegrate[{ground} + {height} ({feature}), {{{{x, {bounds}}}}}]".format(**parts)
    return [text, nstr(base + scale * width * area, 45)]


def table(seed, count):
    rng = random.Random(seed)
    rows = [json.dumps(case(rng, SHAPES[index % len(SHAPES)])) for index in range(count)]
    return "[\n  " + ",\n  ".join(rows) + "\n]\n"


if len(sys.argv) > 1:
    print(table(int(sys.argv[1]), int(sys.argv[2])))
else:
    (Path(__file__).resolve().parent.parent / "spec/calculus/features.json").write_text(table(1, 3 * len(SHAPES)))
