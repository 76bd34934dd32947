"""Writes values.json: what each example should print, from mpmath and Python's exact arithmetic.

    /usr/bin/python3 spec/examples/make-values.py
"""
import json
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from math import factorial
from pathlib import Path

import mpmath as mp

mp.mp.dps = 250
DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"


def real(x, digits=19):
    """Significant digits, as the umath dialect prints them."""
    mantissa, _, exponent = mp.nstr(x, digits, min_fixed=-6, max_fixed=digits).partition("e")
    return mantissa.rstrip("0") + (f"*^{int(exponent)}" if exponent else "")


def number(z):
    z = mp.mpc(z)
    if z.imag == 0:
        return real(z.real)
    return f"{real(z.real)} {'+' if z.imag > 0 else '-'} {real(abs(z.imag))} I"


def in_base(n, base):
    """A negative base works too: each digit is the remainder that is not negative."""
    digit = n % abs(base)
    return in_base((n - digit) // base, base) + DIGITS[digit] if n else ""


def balanced_ternary(n):
    return balanced_ternary((n + 1) // 3) + "0Aa"[n % 3] if n else ""


def with_places(x, base, places):
    digits = in_base(int(mp.nint(x * base**places)), base).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}".rstrip("0")


def escape(c, most):
    """In fixed point, with 200 bits after the point."""
    a, b = (int(part * 2**200) for part in c)
    x = y = n = 0
    while n < most and x * x + y * y <= 4 << 400:
        x, y, n = ((x * x - y * y) >> 200) + a, (x * y >> 199) + b, n + 1
    return n


def area(k):
    points = [(Fraction(2 * i + 1, 2 * k), Fraction(2 * j + 1, 2 * k)) for i in range(-2 * k, k // 2) for j in range(5 * k // 4)]
    return mp.mpf(2 * sum(escape(c, 200) == 200 for c in points)) / k**2


def cents(amount):
    return Decimal(str(amount)).quantize(Decimal("0.01"), ROUND_HALF_UP)


def loan_table(balance, rate, months):
    payment, total, lines = cents(balance * rate / (1 - (1 + rate) ** -months)), 0, []
    for month in range(1, months + 1):
        interest = cents(balance * rate)
        paid = balance + interest if month == months else payment
        balance, total = balance + interest - paid, total + interest
        lines.append(f"{month} {paid} {interest} {str(balance).lstrip('0')}")
    return ["Month Payment Interest Balance", *lines, f"Interest in all {total}"]


def is_prime(n):
    return n > 1 and all(n % d for d in range(2, int(n**0.5) + 1))


def factors(n):
    return [] if n == 1 else [d := next(d for d in range(2, n + 1) if n % d == 0), *factors(n // d)]


def passes_fermat(n):
    return pow(3, n - 1, n) == 1


def logistic(x):
    for _ in range(10):
        x = mp.mpf("3.7") * x * (1 - x)
    return x


def period(a):
    return 2 / mp.pi * mp.ellipk(mp.sin(a / 2) ** 2)


ramanujan = mp.exp(mp.pi * mp.sqrt(163))
rate = Decimal("0.045") / 12
monthly = cents(250000 * rate / (1 - (1 + rate) ** -360))
harmonic = sum(Fraction(1, k) for k in range(1, 31))
roots = sorted(mp.polyroots([1, 0, -2, -5], maxsteps=500), key=mp.im)

PRINTED = {
    "01-first-steps.umath": map(number, [2 + 6 / (1 + mp.pi), 2 * (4 + mp.sin(2)), 1 + 2j, -3 + 4j, mp.exp(-mp.pi / 2), mp.gamma(1.5)]),
    "02-big-integers.umath": [2**200, factorial(50), int(mp.fib(300)), passes_fermat(2**127 - 1), passes_fermat(2**67 - 1), real(mp.factorial(1000))],
    # 64 bits are 40 significant digits in base 3.
    "03-number-bases.umath": [with_places(mp.pi, 3, 38), with_places(mp.mpf(1) / 10, 2, 67), f"0{2**64 - 1:x}", 0xFF * 0x100, 12 & 10, 12 | 10, 12 ^ 10],
    "04-elementary-functions.umath": map(number, [mp.pi, mp.cosh(1), mp.asin(2), mp.atanh(1 + 1j)]),
    "05-three-factorials.umath": [factorial(30)] * 3,
    "06-mandelbrot-counts.umath": [*(escape((Fraction(-3, 4), Fraction(1, 10**n)), 10**7) for n in (2, 4, 6)), real(area(64))],
    "07-roots-and-integrals.umath": map(number, [mp.re(roots[1]), roots[2], mp.sqrt(mp.pi)]),
    "15-loan.formula": [real(mp.mpf(str(amount))) for amount in (monthly, 360 * monthly - 250000)],
    "16-fractions-and-digits.math": [f"[{harmonic}]", f"0._{(10**16 - 1) // 17:016}", mp.nstr(mp.pi, 200), mp.nstr(mp.exp(mp.pi * mp.sqrt(163)), 40)],
    "17-numerals.math": ["MCMLXVIII", in_base(1968, 16), in_base(1968, 62), in_base(1968, -2), balanced_ternary(1968)],
    "20-calculus.umath": map(number, [mp.diff(logistic, mp.mpf("0.3")), mp.findroot(mp.digamma, 1.5), period(mp.pi / 2), mp.degrees(mp.findroot(lambda a: period(a) - mp.mpf("1.1"), 1)), mp.zetazero(1)]),
    "21-any-precision.umath": [real(ramanujan), *(real(x, 60) for x in [ramanujan, mp.zeta(3), mp.pi**4 / 15, mp.pi**4 / 15, mp.findroot(lambda x: mp.cos(x) - x, 1)])],
    "joss/loan.joss": ["Amount borrowed = 1000", "Percent a year = 12", "Months = 6", *loan_table(Decimal(1000), Decimal("0.01"), 6)],
    "joss/primes.joss": [*filter(is_prime, range(31)), "The factors of 123456789:", *factors(123456789), f"P(999999937) = {str(is_prime(999999937)).lower()}"],
}

# JOSS rounds every step to nine digits, so these are met only nearly.
NEAR = {
    "joss/gauss.joss": [mp.pi, mp.e - 1],
    "joss/roots.joss": [mp.findroot(lambda x: mp.cos(x) - x, 1)],
}

# Points on each branch cut and off them, and where a plain formula would lose its digits.
POINTS = {
    "0.5": 0.5, "-0.75": -0.75, "3": 3, "-2.5": -2.5, "0.5 I": 0.5j, "-0.25 I": -0.25j, "2 I": 2j, "-3 I": -3j,
    "1.5+2 I": 1.5 + 2j, "-0.5+0.25 I": -0.5 + 0.25j, "-2-I": -2 - 1j, "0.25-3 I": 0.25 - 3j,
    "2^-13": 2.0**-13, "2^-11": 2.0**-11, "-2^-100": -(2.0**-100), "1-2^-40": 1 - 2.0**-40,
}
LARGE = {"2^100": 2.0**100, "-2^100": -(2.0**100)}


def table(function, points):
    values = {text: mp.mpc(function(mp.mpmathify(z))) for text, z in points.items()}
    return {text: f"{real(w.real)} + ({real(w.imag)}) I" for text, w in values.items()}


FUNCTIONS = {}
for name in "Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh Coth Sech Csch".split():
    FUNCTIONS[name] = table(getattr(mp, name.lower()), POINTS)
    FUNCTIONS[f"Arc{name}"] = table(getattr(mp, f"a{name.lower()}"), POINTS | LARGE)

values = {
    "printed": {name: [str(line) for line in lines] for name, lines in PRINTED.items()},
    "near": {name: [float(x) for x in xs] for name, xs in NEAR.items()},
    "functions": FUNCTIONS,
}
Path(__file__).with_name("values.json").write_text(json.dumps(values, indent=1) + "\n")
