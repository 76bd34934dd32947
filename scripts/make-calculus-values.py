#!/usr/bin/env python3
"""Writes spec/calculus/values.json and spec/precision/values.json with mpmath.

A row is an input and the two parts of its value. Integrals come from their closed forms.
"""
import json
from pathlib import Path

from mpmath import (
    acosh, asin, atan, atanh, besseli, besselj, besselk, beta, catalan, cbrt, ci, cos, cosh, diff, e, ellipe, ellipk, erf, euler, exp,
    expint, factorial, findroot, floor, gamma, j, lambertw, log, loggamma, mp, mpc, mpf, nstr, pi, si, sin, sinh, sqrt, tan,
    tanh, cot, quad, zeta,
)

SPEC = Path(__file__).resolve().parent.parent / "spec"


def peak(u, level, start):
    """The area under exp(−10^8·(u(x) − level)²), to 40 digits."""
    with mp.workdps(40):
        centre = findroot(lambda x: u(x) - mpf(level), start)
        width = 1 / abs(diff(u, centre)) / 10**4
        places = [centre + k * width for k in (-12, -6, -3, 0, 3, 6, 12)]
        return quad(lambda x: exp(-(10**8) * (u(x) - mpf(level)) ** 2), places, method="gauss-legendre")


def integrals():
    third = mpf(1) / 3
    thin = sqrt(pi) / 10**4
    newton = "(t = d = 1; While[Abs[d] > 10^-15, d = (t^2 - x)/(2 t); t = t - d]; t)"
    return {
        "smooth": [
            ("x^2", "0, 1", third),
            ("Exp[-x^2]", "0, 2", sqrt(pi) / 2 * erf(2)),
            ("1/(1 + 25 x^2)", "-1, 1", 2 * atan(5) / 5),
            ("Sin[x]/x", "-1, 1", 2 * si(1)),
            ("Exp[x]", "3, -1", exp(-1) - exp(3)),
            ("Sqrt[1 - Sin[x]^2/2]", "0, Pi/2", ellipe(0.5)),
            ("Cos[10 Sin[x]]", "0, Pi", pi * besselj(0, 10)),
            ("Sin[100 x]", "0, 1", (1 - cos(100)) / 100),
            ("1/(x^2 + 10^-8)", "-1, 2", 10**4 * (atan(10**4) + atan(2 * 10**4))),
            ("1/x", "1, 10^20", 20 * log(10)),
            ("x", "1000, 1001", mpf(2001) / 2),
            ("10^-40 x^3", "0, 1", mpf(10) ** -40 / 4),
            ("Exp[-(x - 300)^2]", "0, 1000", sqrt(pi)),
            ("Exp[-x^2]", "-10^6, 10^6", sqrt(pi)),
        ],
        "singular ends": [
            ("1/Sqrt[x]", "0, 1", 2),
            ("Log[x]", "0, 1", -1),
            ("x^-0.9", "0, 1", 10),
            ("x^-0.99", "0, 1", 100),
            ("1/Sqrt[1 - x^2]", "-1, 1", pi),
            ("1/Sqrt[2 - x^2]", "0, Sqrt[2]", pi / 2),
            ("Sqrt[Tan[x]]", "0, Pi/2", pi / sqrt(2)),
            ("Log[Cos[x]]", "0, Pi/2", -pi * log(2) / 2),
            ("Log[x] Log[1 - x]", "0, 1", 2 - pi**2 / 6),
            ("Log[1 - x]/Sqrt[1 - x]", "0, 1", -4),
            ("x^(-2/3) (1 - x)^(-3/4)", "0, 1", beta(third, 0.25)),
            ("1/Sqrt[(1 - x^2) (1 - x^2/2)]", "0, 1", ellipk(0.5)),
            ("Log[Log[1/x]]", "0, 1", -euler),
            ("Log[x]/(1 + x^2)", "0, 1", -catalan),
            ("(1 - Cos[x])/x^2", "0, 1", si(1) + cos(1) - 1),
        ],
        "infinite ranges": [
            ("Exp[-x^2]", "-Infinity, Infinity", sqrt(pi)),
            ("1/(1 + x^2)", "Infinity, -Infinity", -pi),
            ("Exp[x]", "-Infinity, 1", e),
            ("x^3/(Exp[x] - 1)", "0, Infinity", pi**4 / 15),
            ("x/(Exp[x] - 1)", "0, Infinity", pi**2 / 6),
            ("Exp[-x]/Sqrt[x]", "0, Infinity", sqrt(pi)),
            ("Exp[-x] Log[x]", "0, Infinity", -euler),
            ("Exp[-x] Cos[x]", "0, Infinity", 0.5),
            ("x^-1.1", "1, Infinity", 10),
            ("1/x^2", "10^9, Infinity", mpf(10) ** -9),
            ("1/(x Sqrt[x^2 - 1])", "1, Infinity", pi / 2),
            ("x^20 Exp[-x]", "0, Infinity", factorial(20)),
            ("Exp[-x - 1/x]", "0, Infinity", 2 * besselk(1, 2)),
            ("Exp[-(x - 100)^2]", "-Infinity, Infinity", sqrt(pi)),
            ("Exp[-x^2] + Exp[-(x - 30)^2]", "-Infinity, Infinity", 2 * sqrt(pi)),
            ("Exp[-(x - 1000)^2]", "0, Infinity", sqrt(pi)),
            ("1/Cosh[x]", "-Infinity, Infinity", pi),
        ],
        "kinks and poles inside": [
            ("Abs[x - 1/3]", "0, 1", mpf(5) / 18),
            ("Abs[x - 0.9999]", "0, 1", (mpf("0.9999") ** 2 + mpf("0.0001") ** 2) / 2),
            ("Abs[Sin[x]]", "0, 10", 7 + cos(10)),
            ("Max[x^2, 0.3]", "0, 1", third + mpf("0.2") * sqrt(mpf("0.3"))),
            ("If[x < 0.7, 1, x]", "0, 1", mpf("0.955")),
            ("Floor[x]", "0, 5.5", 12.5),
            ("Log[Abs[x]]", "-1, 2", 2 * log(2) - 3),
            ("1/Sqrt[Abs[x]]", "-1, 4", 6),
            ("1/Sqrt[Abs[x - 1/3]]", "0, 1", 2 * sqrt(third) + 2 * sqrt(2 * third)),
            ("1/Sqrt[Abs[x - 10^-13]]", "0, 1", 2 * sqrt(1 - mpf(10) ** -13) + 2 * sqrt(mpf(10) ** -13)),
            ("Exp[-Abs[x - 2]]", "-Infinity, Infinity", 2),
        ],
        "complex": [
            ("Exp[I x]", "0, 1", (exp(j) - 1) / j),
            ("Sqrt[x]", "-1, 1", mpc(2, 2) / 3),
            ("1/x", "1, I", j * pi / 2),
            ("Exp[-x^2]", "0, 1 + I", sqrt(pi) / 2 * erf(1 + j)),
            ("Exp[(I - 1) x]", "0, Infinity", 1 / (1 - j)),
        ],
        "waves without end": [
            ("Sin[x]/x", "0, Infinity", pi / 2),
            ("Cos[x]/(1 + x^2)", "-Infinity, Infinity", pi / e),
            ("Sin[x^2]", "0, Infinity", sqrt(pi / 8)),
            ("Sin[x]^2/x^2", "0, Infinity", pi / 2),
            ("Cos[x]/Sqrt[x]", "0, Infinity", sqrt(pi / 2)),
            ("Sin[3 x] Cos[x]/x", "Infinity, 0", -pi / 2),
            ("Exp[I x]/x", "1, Infinity", expint(1, -j)),
            ("Sin[x]/x + 1/(1 + x^2)", "0, Infinity", pi),
            ("x Sin[x/1000]/(1 + x^2)", "0, Infinity", pi / 2 * exp(-mpf(1) / 1000)),
            ("(1 - Cos[x])/x^2", "0, Infinity", pi / 2),
            ("Sin[x]/x + Exp[-x]", "0, Infinity", pi / 2 + 1),
        ],
        "hidden from samples": [
            ("Max[0, 1 - 1000 Abs[x - 0.3]]", "0, 1", mpf("0.001")),
            ("If[0.4 < x < 0.4001, 1, 0]", "0, 1", mpf("0.0001")),
            ("Exp[-x^2] + Exp[-(x - 300)^2]", "-Infinity, Infinity", 2 * sqrt(pi)),
            ("Exp[-(x - 10^5)^2]", "0, Infinity", sqrt(pi)),
            ("1 + Max[0, 1 - 1000 Abs[x - 0.3]]", "0, 1", mpf("1.001")),
            ("1 + If[x < 10^-30, 10^30, 0]", "0, 1", 2),
            ("1/x^2 + Exp[-(x/10^30 - 10)^2]/10^30", "1, Infinity", 1 + sqrt(pi) * (1 + erf(10)) / 2),
            ("Exp[-10^8 (Im[x] - 0.3)^2]", "0, 1 + I", (1 + j) * sqrt(pi) / 10**4),
            ("(a = Table[k == 37, {k, 100}]; 1 + a[[Floor[x]]])", "1, 100", 100),
            ("x^-1.25/(1 + x/10^40)", "1, Infinity", 4 - pi * sqrt(2) / 10**10),
            ("Im[Sinh[ArcTan[I/2]]] Exp[-(x - 10^4)^2]", "0, Infinity", sqrt(pi) * sinh(atan(j / 2)).imag),
            ("(While[x > 1, x = x - 1]; Max[0, 1 - 1000 Abs[x - 0.3]])", "0, 3", mpf("0.003")),
        ],
        "overflow far out": [
            ("Exp[x]/(1 + Exp[x])^2", "-Infinity, Infinity", 1),
            ("Sinh[x]/Sinh[2 x]", "0, Infinity", pi / 4),
            ("x^100 Exp[-x]", "0, Infinity", factorial(100)),
            ("1 - Tanh[x]", "0, Infinity", log(2)),
            ("x/(Exp[x] + 1)", "0, Infinity", pi**2 / 12),
        ],
        "overflow in a step": [
            ("1/(Exp[(x - 5)/0.025] + 1)", "0, Infinity", log(1 + exp(200)) / 40),
            ("x^3/(Exp[1000 x] - 1)", "0, Infinity", pi**4 / 15 / 10**12),
            ("x^3/(Exp[x/10^6] - 1)", "0, Infinity", pi**4 / 15 * 10**24),
            ("1/Cosh[x]", "0, 20000", pi / 2),
            ("6.626e-34 x^3/(Exp[6.626e-34 x/(1.38e-23 300)] - 1)", "0, Infinity",
             pi**4 / 15 * mpf("4.14e-21") ** 4 / mpf("6.626e-34") ** 3),
            ("1/(Exp[(x - 5)/0.0001] + 1)", "0, 10", 5),
            ("1/(Exp[(5 - x)/0.0001] + 1)", "0, 10", 5),
            ("1/Cosh[1000 x]^2", "-Infinity, Infinity", mpf("0.002")),
            ("1/(1 + 2^x)", "0, 10^6", 1),
            ("1/(1 + x^10000)", "0, Infinity", pi / 10000 / sin(pi / 10000)),
            ("1/(x^5 (Exp[1/x] - 1))", "0, Infinity", pi**4 / 15),
            ("1/Cosh[1000 x] + Exp[-x]", "0, Infinity", 1 + pi / 2000),
            ("Exp[x]/(1 + Exp[x])", "0, 20000", 20000 - log(2)),
            ("1/(1 + x^2) + 1/(1 + Exp[x])", "0, Infinity", pi / 2 + log(2)),
        ],
        "overflow in a step, in a calculator": [
            ("x^4 Exp[1000 x]/(Exp[1000 x] - 1)^2", "0, Infinity", 4 * pi**4 / 15 / 10**15),
            ("Exp[I x]/Cosh[x]", "-10^5, 10^5", pi / cosh(pi / 2)),
            ("Sinh[1000 x]/Sinh[2000 x]", "0, Infinity", pi / 4000),
            ("1/Total[Exp[{x, x}]]", "0, 10^5", 0.5),
            ("If[x < 1, 0, 1/Exp[x]]", "0, 10^5", 1 / e),
        ],
        "beyond doubles, in a calculator": [
            ("Exp[-(x - 10^6)^2 - 1000]", "0, Infinity", sqrt(pi) * exp(-1000)),
            ("Exp[-(x - 10^6)^2 - 11000]", "0, Infinity", sqrt(pi) * exp(-11000)),
            ("10^-400 Exp[-(x - 10^6)^2]", "0, Infinity", sqrt(pi) / 10**400),
            ("Exp[-1000] (Exp[-x] + Exp[-(x - 10^6)^2])", "0, Infinity", (1 + sqrt(pi)) * exp(-1000)),
            ("10^-400 Max[0, 1 - 1000 Abs[x - 0.3]]", "0, 1", mpf(10) ** -403),
            ("Exp[1000] (Exp[-x] + Exp[-(x - 10^6)^2])", "0, Infinity", (1 + sqrt(pi)) * exp(1000)),
            ("If[0.4 < x < 0.4001, Exp[-1000], 0]", "0, 1", exp(-1000) / 10**4),
            ("Sin[Exp[-(x - 10^6)^2 - 1000]]", "0, Infinity", sqrt(pi) * exp(-1000)),
            ("1 + Exp[-10^8 (Log[Exp[1000 + x]] - 1000.37)^2]", "0, 1", 1 + thin),
            ("1 + Exp[-10^8 (Log[Exp[x - 1000]] + 999.63)^2]", "0, 1", 1 + thin),
            ("1 + Exp[-10^8 (x/10^400 - 0.37)^2]", "0, 10^400", (1 + thin) * 10**400),
            ("1 + Exp[-10^8 (10^400 x - 0.37)^2]", "0, 10^-400", (1 + thin) / 10**400),
        ],
        "vast ranges": [
            ("Exp[-x^2]", "-10^300, 10^300", sqrt(pi)),
            ("1/x", "10^120, 1", -120 * log(10)),
            ("x^-0.9", "10^-100, 1", 10 - mpf(10) ** -9),
            ("Exp[-x]", "10^18 (1 + I), 0", -1),
            ("Exp[-10^150 x]", "0, Infinity", mpf(10) ** -150),
            ("1 + 10^150 Exp[-(10^150 x)^2]", "-1, 2", 3 + sqrt(pi)),
        ],
        "iterations, in a calculator": [
            ("(l = 0; h = 2; While[h - l > 10^-22, c = (l + h)/2; If[c^2 - x < 0, l = c, h = c]]; l)", "1, 2", (2 * sqrt(8) - 2) / 3),
            (
                "(t = 3; While[Abs[t^2 - x] > 10^-25 && Abs[x - 1.37] > 10^-5, t = (t + x/t)/2]; t)",
                "1, 4",
                mpf(14) / 3 + quad(lambda x: 3 - sqrt(x), [mpf("1.36999"), mpf("1.37001")]),
            ),
        ],
        "damped waves": [
            ("Exp[-x/1000] Sin[x]", "0, Infinity", 1 / (1 + mpf(10) ** -6)),
            ("Exp[-x/10^9] Sin[x]", "0, Infinity", 1 / (1 + mpf(10) ** -18)),
            ("Exp[-x/1000] Sin[x]/x", "0, Infinity", atan(1000)),
            ("Exp[x/1000] Sin[x]", "-Infinity, 0", -1 / (1 + mpf(10) ** -6)),
            ("Exp[(I - 1/5000) x]", "0, Infinity", 1 / (mpf(1) / 5000 - j)),
            ("Exp[-x/1000] (1 + Sin[x])", "0, Infinity", 1000 + 1 / (1 + mpf(10) ** -6)),
        ],
        "cancelling ends": [
            ("1/(Exp[x] - 1) - 1/x", "0, 1", log(1 - exp(-1))),
            ("(1/(Exp[x] - 1) - 1/x) Exp[-x]", "0, Infinity", euler - 1),
            ("1 - x/Sqrt[1 + x^2]", "0, Infinity", 1),
            ("Log[1 + 1/x^2]", "0, Infinity", pi),
            ("1/Sin[x]^2 - 1/x^2", "1, 0", cot(1) - 1),
        ],
        "behind special functions, nested": [
            ("1 + Exp[-10^8 (Re[Gamma[x + I]] - 0.37)^2]", "0, 1", 1 + peak(lambda x: gamma(x + j).real, "0.37", 0.6)),
            ("1 + Exp[-10^8 (Gamma[x] + 5)^2]", "-0.5, -0.125", 0.375 + peak(gamma, -5, -0.24)),
            ("1 + Exp[-10^8 (Zeta[x] + 1)^2]", "0, 0.5", 0.5 + peak(zeta, -1, 0.34)),
            ("1 + Exp[-10^8 (ProductLog[-1, x] + 2.5)^2]", "-0.25, -0.125",
             0.125 + peak(lambda x: lambertw(x, -1).real, -2.5, -0.2)),
            ("1 + Exp[-10^8 (x - (Floor[x] & 6) - 0.37)^2]", "0, 3", 3 + 2 * thin),
            ("1 + Abs[Gamma[1/2 + 10^5 I (x - 0.37)]]^2", "0, 1", 1 + pi / 10**5),
            ("Zeta[1/2] Sin[x]/x", "0, Infinity", zeta(0.5) * pi / 2),
        ],
        "behind loops and solvers, nested": [
            ("1 + Exp[-10^8 (FindRoot[t^3 + t == x, {t, 0.5}] - 0.37)^2]", "0, 1", 1 + thin * (mpf("1.4107") + mpf("1.5e-8"))),
            ("1 + Exp[-10^8 (x - FindRoot[Cos[t] == t, {t, 1}])^2]", "0, 1", 1 + thin),
            ("FindRoot[t == 1 + x + Exp[-10^8 (x - 0.37 + t/1000)^2]/1000, {t, 1}]", "0, 1", 1.5 + thin / 1001),
            ("1 + Exp[-10^6 (NIntegrate[x, {t, 0, 1}] - 0.37)^2]", "0, 1", 1 + 10 * thin),
            (f"1 + Exp[-10^8 ({newton} - 1.37)^2]", "1, 3", 2 + mpf("2.74") * thin),
            ("(k = 0; While[Abs[x - 0.37] < 10^-4 && k < 5, k += 1]; 1 + k)", "0, 1", mpf("1.001")),
            ("(t = 1 - (x - 0.37)^2; Do[t = t t, 27]; 1 + t)", "0, 1", 1 + beta(0.5, 2**27 + 1)),
            ("(l = 0; h = 2; Do[c = (l + h)/2; If[c^2 - x < 0, l = c, h = c], 80]; l)", "1, 2", (2 * sqrt(8) - 2) / 3),
            ("(t = x; s = 0; n = 1; While[s + t != s, s += t; n += 2; t *= -x^2/n/(n - 1)]; s)", "-1, 2", cos(1) - cos(2)),
        ],
        "waves towards 0, and with a mean": [
            ("Sin[1/x]", "0, 1", sin(1) - ci(1)),
            ("2 x Sin[1/x] - Cos[1/x]", "2, -1", -sin(1) - 4 * sin(mpf(1) / 2)),
            ("x^2 Sin[1/x^3]", "0, 1", (sin(1) - ci(1)) / 3),
            ("Sin[x]^6/x^6", "0, Infinity", 11 * pi / 40),
            ("Sin[x]^2/x^2", "1, Infinity", sin(1) ** 2 + pi / 2 - si(2)),
        ],
        "beyond 10^100, on vast ranges": [
            ("Exp[-x] + If[x > 10^130, 10^130/x^2, 0]", "0, Infinity", 2),
        ],
        "more guard bits, in a calculator": [
            ("Exp[Cos[x]] Cos[30 x]", "0, 2 Pi", 2 * pi * besseli(30, 1)),
            ("Sin[x]", "0, 6.283185", 1 - cos(mpf("6.283185"))),
            ("Sin[x] + 10^-40", "-1, 1", 2 * mpf(10) ** -40),
            ("1 - Cos[x]", "0, 10^-8", mpf(10) ** -8 - sin(mpf(10) ** -8)),
            ("(Cos[x] - 1 + x^2/2)/x^4", "0, 1", sum((-1) ** k / factorial(2 * k + 4) / (2 * k + 1) for k in range(50))),
            ("Exp[x]", "1, 1 + 10^-15", exp(1 + mpf(10) ** -15) - e),
            ("If[x < Pi, 0, 1]", "3, 3.1416", mpf("3.1416") - pi),
        ],
        "in doubles only": [
            ("x^-0.95 Exp[-10^-130/x]", "0, 1", 20 + gamma(mpf("-0.05")) * mpf(10) ** -6.5),
            ("NIntegrate[1 + Exp[-10^8 ((x - 0.37)^2 + (y - 0.61)^2)], {y, 0, 1}]", "0, 1", 1 + pi / 10**8),
        ],
        "nested": [
            ("NIntegrate[1/(Exp[1000 (x + y)] + 1), {y, 0, Infinity}]", "0, Infinity", pi**2 / 12 / 10**6),
            ("NIntegrate[Exp[x y] x, {y, 0, 1}]", "0, 1", e - 2),
            ("NIntegrate[1 - y, {y, x, 1}]", "0, 1", mpf(1) / 6),
            ("NIntegrate[x + y, {y, -1, 1}]", "0, 1", 1),
            ("NIntegrate[Sqrt[1 - x^2 - y^2], {y, 0, Sqrt[1 - x^2]}]", "0, 1", pi / 6),
            ("FindRoot[w Exp[w] == x, {w, 0.5}]", "0, E", e - 1),
        ],
    }


def derivatives():
    def logistic(x):
        for _ in range(10):
            x = mpf("3.7") * x * (1 - x)
        return x

    def fraction(x, n):
        return x if n == 0 else 1 + x / fraction(x, n - 1)

    functions = [
        ("x^3 Sin[x]/(1 + x^2)", lambda x: x**3 * sin(x) / (1 + x**2)),
        ("x^x", lambda x: x**x),
        ("Tan[Sqrt[x]] Log[x] - Cos[Exp[x]]", lambda x: tan(sqrt(x)) * log(x) - cos(exp(x))),
        ("x!", factorial),
        ("Gamma[x] + LogGamma[2 x]", lambda x: gamma(x) + loggamma(2 * x)),
        ("ArcSin[x/2] ArcTan[x] + Tanh[x]", lambda x: asin(x / 2) * atan(x) + tanh(x)),
        ("Erf[x] + ProductLog[x] + Sinh[x]", lambda x: erf(x) + lambertw(x) + sinh(x)),
        ("(Do[x = 3.7 x (1 - x), 10]; x)", logistic),
        ("fraction[x, 6]", lambda x: fraction(x, 6)),
        ("Sum[x^k/k!, {k, 0, 8}]", lambda x: sum(x**k / factorial(k) for k in range(9))),
        ("Total[Table[Cosh[k x], {k, 3}]]", lambda x: sum(cosh(k * x) for k in (1, 2, 3))),
    ]
    real = [
        ("Abs[x + I] + Max[x, x^2] + Floor[3 x] + Mod[7 x, 2]", lambda x: abs(x + j) + max(x, x**2) + 7 * x),
        ("If[x > 1, x, Abs[x - 2]^3] x", lambda x: (2 - x) ** 3 * x),
    ]
    cases = [(*f, "0.7", mpf("0.7")) for f in functions + real] + [(*f, "0.5 + 0.25 I", mpc(0.5, 0.25)) for f in functions]
    prelude = "fraction[x, n] = If[n == 0, x, 1 + x/fraction[x, n - 1]]; "
    return [
        (f"{prelude if 'fraction' in body else ''}f[x] = {body}; f{chr(39) * order}[{text}]", diff(f, point, order))
        for body, f, text, point in cases
        for order in (1, 2, 3)
    ]


def derivatives_near_zero():
    tiny = mpf(10) ** -25 / 3
    return [
        (f"{name}''[{text}/3/10^25]", diff(f, unit * tiny, 2))
        for name, f in (("ArcSin", asin), ("ArcTanh", atanh), ("ArcCosh", acosh))
        for text, unit in (("1", 1), ("(1 - I)", 1 - j))
    ]


def solver_derivatives():
    functions = [
        ("NIntegrate[Exp[-x t^2], {t, 0, Infinity}]", lambda x: sqrt(pi / x) / 2),
        ("NIntegrate[Sin[x t], {t, x, x^2}]", lambda x: (cos(x**2) - cos(x**3)) / x),
        ("(u = x^2; NIntegrate[If[t < 0.5, g[t], 0], {t, 0, 1}])", lambda x: (exp(x**2 / 2) - 1) / x**2),
        ("FindRoot[w Exp[w] == x, {w, x}]", lambertw),
    ]
    return [
        (f"{'g[t] = Exp[u t]; ' if 'g[' in body else ''}f[x] = {body}; f{chr(39) * order}[2]", diff(f, 2, order))
        for body, f in functions
        for order in (1, 2)
    ]


def roots():
    return [
        (f"FindRoot[{equation}, {{x, {start}}}]", value)
        for equation, start, value in [
            ("x^2 == 2", "1", sqrt(2)),
            ("x^2 == 2", "-100", -sqrt(2)),
            ("Cos[x] == x", "0", findroot(lambda x: cos(x) - x, 0.7)),
            ("x^3 - 2 x - 5", "2", findroot(lambda x: x**3 - 2 * x - 5, 2)),
            ("x Exp[x] == 10", "1", lambertw(10)),
            ("ArcTan[x - 1]", "6", 1),
            ("Log[x] == -20", "3", exp(-20)),
            ("x^3 == 10^45", "1", 10**15),
            ("x^2 == 10^-40", "1", mpf(10) ** -20),
            ("Sin[x] == 10^-40", "0.5", asin(mpf(10) ** -40)),
            ("x^2 == 10^-100", "1", mpf(10) ** -50),
            ("(x - 1.5)^3", "3", 1.5),
            ("Sin[x]", "3", pi),
            ("Gamma'[x]", "1.5", findroot(mp.digamma, 1.5)),
            ("Total[{-100, 30, 40, 50}/(1 + x)^{0, 1, 2, 3}]", "0.1",
             findroot(lambda r: -100 + 30 / (1 + r) + 40 / (1 + r) ** 2 + 50 / (1 + r) ** 3, 0.1)),
            ("NIntegrate[1/(1 + t^2), {t, 0, x}] == 1", "1", tan(1)),
            ("x^2 - 2 x + 1", "3", 1),
            ("x^3 - 3 x^2 + 3 x - 1", "2", 1),
            ("x^4 - 4 x^2 + 4", "2", sqrt(2)),
            ("Sin[x] == 1", "1", pi / 2),
            ("Exp[x] == 10^300", "1", 300 * log(10)),
            ("Exp[-x] == 10^300", "1", -300 * log(10)),
            ("Exp[x] == 10^-300", "1", -300 * log(10)),
            ("x^3 == 1", "-1 + I", exp(2 * j * pi / 3)),
            ("Exp[x] == x", "I", findroot(lambda x: exp(x) - x, 0.3 + 1.3j)),
            ("x^2 == I", "1", sqrt(j)),
        ]
    ]


def hidden_roots():
    small = mpf(10) ** -20
    return [("FindRoot[x^2 - 2 x + 1 + 10^-20, {x, 1 + I}]", 1 + j * sqrt(small))] + [
        (f"FindRoot[{equation}, {{x, 2}}]", value)
        for equation, value in [
            ("Exp[x] == 1 + 10^-40", log(1 + small**2)),
            ("Sin[x + Pi] + 2 x == 10^-20", findroot(lambda x: 2 * x - sin(x) - small, small)),
            ("Tanh[x] == 1 - 10^-20", atanh(1 - small)),
            ("x^2 - 2 x + 1 == 10^-26", 1 + mpf(10) ** -13),
        ]
    ]


def functions():
    z, x = mpc("-2.3", "1.7"), mpf("12.345")
    unary = {"Sqrt": sqrt, "Exp": exp, "Log": log, "Sin": sin, "Cos": cos, "Tan": tan, "Factorial": factorial, "Abs": abs}
    points = {"12.345": x, "-0.001": mpf("-0.001"), "-2.3 + 1.7 I": z, "37": mpf(37)}
    return [(f"{name}[{text}]", f(point)) for name, f in unary.items() for text, point in points.items()] + [
        ("Exp[Pi Sqrt[163]]", exp(pi * sqrt(163))),
        ("E + 1/3 - 0.1", e + mpf(1) / 3 - mpf("0.1")),
        ("12.345^(-2.3 + 1.7 I)", x**z),
        ("(-2.3 + 1.7 I)^-7", z**-7),
        ("(-8)^(1/3)", cbrt(mpf(-8))),
        ("3^1000", mpf(3) ** 1000),
        ("1000!", factorial(1000)),
        ("1.7*^-3000", mpf("1.7e-3000")),
        ("Sin[10^30]", sin(mpf(10) ** 30)),
        ("Mod[10^6 Pi, E]", 10**6 * pi - e * floor(10**6 * pi / e)),
        ("Sum[1/k^2, {k, 100}]", sum(mpf(1) / k**2 for k in range(1, 101))),
    ]


def rows(cases, digits):
    return [[text, nstr(mpc(value).real, digits), nstr(mpc(value).imag, digits)] for text, value in cases]


def write(folder, tables):
    blocks = [
        f"  {json.dumps(name)}: [\n" + ",\n".join(f"    {json.dumps(row)}" for row in table) + "\n  ]"
        for name, table in tables.items()
    ]
    (SPEC / folder / "values.json").write_text("{\n" + ",\n".join(blocks) + "\n}\n")


mp.dps = 130
tables = {
    f"integrals: {name}": [(f"NIntegrate[{f}, {{x, {bounds}}}]", value) for f, bounds, value in table]
    for name, table in integrals().items()
}
tables.update(derivatives=derivatives() + solver_derivatives() + derivatives_near_zero(), roots=roots())
tables["roots: more guard bits, in a calculator"] = hidden_roots()
write("calculus", {name: rows(table, 100) for name, table in tables.items()})

mp.dps = 720
write("precision", {"functions": rows(functions(), 620)})
