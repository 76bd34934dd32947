"""Writes spec/exact/values.json: the exact dialect's irrational functions, correctly rounded, from mpmath.

Run from the project's root: /usr/bin/python3 scripts/make-exact-values.py
"""

import json
import random
import sys
from fractions import Fraction

import mpmath as mp

sys.set_int_max_str_digits(0)

ORDINARY = ["0.7", "-2.5", "1/3", "123.456"]
TINY = ["1.2345e-30", "-7.7e-400"]
HUGE = ["1e22", "-1e300", "1e300+1/7"]
UNIT = ["0.3", "-2/3", "1-1e-60"] + TINY
POSITIVE = ["0.7", "7/3", "123.456", "1+1e-70", "1.2345e-30", "3e500"]
CIRCULAR = ORDINARY + TINY + HUGE + ["355", "3.14159265358979323846264338327950288419716939937510"]
GROWING = ORDINARY + TINY + ["1e9", "-123456789.5"]
GAMMA = ["1/3", "7.25", "1.2345e-30", "1+1e-40", "1000.5", "1e9+1/3", "0.123456789012345678901234567890123"]

FUNCTIONS = {
    "sqrt": (mp.sqrt, POSITIVE),
    "cbrt": (lambda x: mp.sign(x) * mp.cbrt(abs(x)), POSITIVE + ["-5"]),
    "exp": (mp.exp, GROWING),
    "ln": (mp.log, POSITIVE),
    "log": (mp.log10, POSITIVE),
    "log2": (lambda x: mp.log(x, 2), POSITIVE),
    "pow10": (lambda x: mp.power(10, x), ORDINARY + TINY + ["1e9+1/3"]),
    "sin": (mp.sin, CIRCULAR),
    "cos": (mp.cos, CIRCULAR),
    "tan": (mp.tan, CIRCULAR),
    "cot": (mp.cot, CIRCULAR),
    "sec": (mp.sec, CIRCULAR),
    "csc": (mp.csc, CIRCULAR),
    "vers": (lambda x: 1 - mp.cos(x), CIRCULAR),
    "covers": (lambda x: 1 - mp.sin(x), CIRCULAR + ["1.5707963267948966192313216916397514420985"]),
    "hav": (lambda x: (1 - mp.cos(x)) / 2, CIRCULAR),
    "crd": (lambda x: 2 * mp.sin(x / 2), CIRCULAR),
    "asin": (mp.asin, UNIT),
    "acos": (mp.acos, UNIT),
    "atan": (mp.atan, ORDINARY + TINY + HUGE),
    "sinh": (mp.sinh, GROWING),
    "cosh": (mp.cosh, GROWING),
    "tanh": (mp.tanh, GROWING),
    "asinh": (mp.asinh, ORDINARY + TINY + HUGE),
    "acosh": (mp.acosh, ["1.5", "7/3", "1+1e-70", "3e500"]),
    "atanh": (mp.atanh, UNIT),
    "gamma": (mp.gamma, GAMMA + ["-2.5", "-3+1e-50", "-1000.25"]),
    "lng": (lambda x: mp.loggamma(x).real, GAMMA + ["10", "1e20", "3e500", "-1.5"]),
    "atan2": (mp.atan2, ["1,-3", "-2,-0.7", "1e-200,5", "7,1e-200", "0,-1"]),
    "hypot": (mp.hypot, ["1,2", "1/3,-0.7", "1e300,3e300"]),
    "logb": (lambda b, x: mp.log(x, b), ["3,10", "1/7,123.456", "1+1e-50,2"]),
    "pow": (mp.power, ["2,0.7", "7/3,-2.5", "1+1e-50,1e50+1/2", "3e500,1/7", "1.5,1e9+1/2"]),
}

# Expressions in which digits cancel, or an inexact argument is magnified.
COMPOUNDS = {
    "pi": lambda: +mp.pi,
    "e": lambda: +mp.e,
    "pi_2": lambda: mp.pi / 2,
    "pi2": lambda: mp.pi * 2,
    "0.25!": lambda: mp.factorial(mp.mpf(1) / 4),
    "sin(1°)": lambda: mp.sin(mp.pi / 180),
    "30°15'10\"": lambda: (30 + mp.mpf(15) / 60 + mp.mpf(10) / 3600) * mp.pi / 180,
    "exp(1e-80)-1": lambda: mp.expm1(mp.mpf(10) ** -80),
    "exp(pi*sqrt(163))-640320**3-744": lambda: mp.exp(mp.pi * mp.sqrt(163)) - 640320**3 - 744,
    "sqrt(1e100+1)-1e50": lambda: mp.sqrt(10**100 + 1) - 10**50,
    "sin(exp(500))": lambda: mp.sin(mp.exp(500)),
    "frac(exp(200))": lambda: mp.frac(mp.exp(200)),
    "pi**pi**pi": lambda: mp.pi ** (mp.pi**mp.pi),
    "sum(sin(k)/k,k,1,20)": lambda: mp.fsum(mp.sin(k) / k for k in range(1, 21)),
}


def number(text):
    """A sum of decimals and fractions, such as 1-1e-60."""
    terms = text.replace("-", "+-").replace("e+-", "e-").split("+")
    exact = sum(Fraction(term) for term in terms if term)
    return mp.mpf(exact.numerator) / exact.denominator


def scientific(x, digits):
    """As /O:N prints it: rounded half away from zero, without trailing zeros."""
    exponent = int(mp.floor(mp.log10(abs(x))))
    text = str(int(mp.floor(abs(x) * mp.mpf(10) ** (digits - 1 - exponent) + 0.5)))
    exponent += len(text) - digits
    mantissa = (text[0] + "." + text[1:]).rstrip("0").rstrip(".")
    return f"{'-' if x < 0 else ''}{mantissa}\\{exponent:+d}"


def rounded(compute, digits):
    """Two working precisions must agree."""
    answers = set()
    for extra in (2000, 2400):
        with mp.workdps(digits + extra):
            answers.add(scientific(compute(), digits))
    (answer,) = answers
    return answer


def main():
    chance = random.Random(5)
    cases = []
    for name, (function, arguments) in FUNCTIONS.items():
        longest = {arguments[0], chance.choice(arguments[1:])}
        for text in arguments:
            compute = lambda: function(*map(number, text.split(",")))
            for digits in (5, 30, 2500) if text in longest else (5, 30):
                cases.append([f"{name}({text})", digits, rounded(compute, digits)])
    for text, compute in COMPOUNDS.items():
        cases += [[text, digits, rounded(compute, digits)] for digits in (5, 30, 2500)]

    with open("spec/exact/values.json", "w", encoding="utf-8") as file:
        file.write("[\n" + ",\n".join(json.dumps(case, ensure_ascii=False) for case in cases) + "\n]\n")


main()
