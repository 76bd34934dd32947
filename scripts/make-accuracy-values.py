#!/usr/bin/python3
"""Writes the reference values of spec/accuracy, from mpmath.

    make-accuracy-values.py [SCALE SEED FOLDER]

SCALE multiplies the number of random cases. For a long run, write to another folder and name it in the environment
variable ACCURACY_VALUES when running the tests.

A row is "name argument... = result". A float is MANTISSApEXPONENT (hexadecimal, and a decimal power of two), a
complex number is two floats joined by a comma, an integer is decimal, and an error is its code.
"""
import json
import random
import sys
from pathlib import Path

from mpmath import mp, mpc, mpf

DEFAULTS = ['1', '1', Path(__file__).resolve().parent.parent / 'spec/accuracy/values']
scale, seed, folder = sys.argv[1:] or DEFAULTS
SCALE = int(scale)
random.seed(int(seed))
mp.prec = 2000
I = mpc(0, 1)


def floored_remainder(a, b):
    return a - b * mp.floor(a / b)


def tamed(x):
    """An exponent past 2^60 is far outside every range here, and mpmath would be slow to say how far."""
    return mp.sign(x) * min(abs(x), 2**60)


def exp(z):
    return mp.exp(mpc(tamed(mp.re(z)), mp.im(z)))


def circular(f):
    return lambda z: f(mpc(z.real, tamed(z.imag)) if mp.im(z) else z)


def power(z, w):
    """mpmath leaves a stray part in half-integer powers of negative numbers, unless it is given the root."""
    if mp.im(w) == 0 and mp.isint(2 * w) and abs(w) < 5000:
        return z ** int(mp.re(w)) if mp.isint(w) else mp.sqrt(z) ** int(2 * mp.re(w))
    return exp(w * mp.log(z)) if mp.im(z) or mp.im(w) or mp.re(z) > 0 else abs(z) ** w * mp.expjpi(w)


FUNCTIONS = {
    'add': lambda a, b: a + b, 'subtract': lambda a, b: a - b, 'multiply': lambda a, b: a * b,
    'divide': lambda a, b: a / b, 'modulo': floored_remainder, 'power': power, 'abs': abs, 'sqrt': mp.sqrt,
    'exp': exp, 'expm1': mp.expm1, 'log': mp.log, 'log1p': mp.log1p, 'sin': circular(mp.sin), 'cos': circular(mp.cos),
    'tan': circular(mp.tan), 'atan': mp.atan, 'atan2': mp.atan2, 'factorial': mp.factorial, 'gamma': mp.gamma,
    'scale': lambda a, base, n: a * power(base, n), 'pi': lambda: +mp.pi, 'e': lambda: +mp.e, 'ln2': lambda: +mp.ln2,
}


def rounded(z, bits):
    with mp.workprec(bits):
        return z if isinstance(z, int) else +mp.mpmathify(z)


def text(z):
    if isinstance(z, int):
        return str(z)
    if mp.im(z):
        return f'{text(z.real)},{text(z.imag)}'
    sign, mantissa, exponent, _ = mp.re(z)._mpf_
    return f'{"-" * sign}{int(mantissa):x}p{exponent}'


def evaluate(name, arguments, bits):
    """The working precision spans the sizes of all parts, so that the smallest part of the result is right too."""
    spread = max([abs(mp.mag(p)) for z in arguments for p in (mp.re(z), mp.im(z)) if p], default=0)
    with mp.workprec(2 * bits + 500 if name in ('factorial', 'gamma') else 2 * bits + 2 * spread + 200):
        return FUNCTIONS[name](*map(mp.mpmathify, arguments))


def between(low, high):
    return low + (high - low) * mpf(random.getrandbits(1900)) / 2**1900


def sized(low, high):
    """Either sign, and a binary exponent between the bounds."""
    return random.choice([1, -1]) * mp.ldexp(between(1, 2), random.randint(low, high))


def near(x, closest):
    return x + sized(-closest, -2)


def plane(low, high):
    return mpc(sized(low, high), sized(low, high))


def random_cases(widest, bits):
    """One case from each family. `widest` is the largest binary exponent, and `bits` the length of an argument."""
    def quarter_turns():
        return random.randint(-2**random.randint(1, 40), 2**random.randint(1, 40)) * mp.pi / 2

    def pole():
        return near(-random.randint(1, random.choice([5, 170])), bits - 12)

    kinds = [lambda: sized(-4, 4), lambda: sized(-60, 60), lambda: sized(-widest, widest), lambda: plane(-3, 3),
             lambda: plane(-40, 8), lambda: plane(-widest, widest), lambda: I * sized(-12, 9),
             lambda: mpc(sized(-3, 3), sized(-300, -20))]
    for kind in kinds:
        for name in ['abs', 'sqrt', 'exp', 'log', 'sin', 'cos', 'tan']:
            yield name, kind()
        for name in ['add', 'subtract', 'multiply', 'divide']:
            yield name, kind(), random.choice([kind, *kinds])()

    for name in ['sin', 'cos', 'tan']:
        yield name, near(quarter_turns(), bits + 10)
        yield name, mpc(near(quarter_turns(), bits), sized(-80, 2))
        yield name, between(-1, 1) * mp.pi / 512
    yield 'exp', between(-760, 760)
    yield 'exp', between(-widest, widest) * 0.72
    yield 'exp', mpc(between(-720, 720), near(quarter_turns(), bits))
    yield 'log', near(1, bits)
    yield 'log', between(0.99, 1.01)
    yield 'log', mp.expj(between(-4, 4)) * near(1, bits)
    yield 'log', mpc(1, sized(-widest, -1))

    for z in [between(-10, 10), between(-180, 180), between(-widest, widest) / 9, sized(-300, -1), pole(), plane(-3, 3),
              plane(2, 7), plane(5, 11), mpc(pole(), sized(-100, 0))]:
        yield 'factorial', z

    for z in [abs(sized(-4, 4)), -abs(sized(-4, 4)), plane(-3, 3), I * sized(-3, 3), sized(-widest, widest)]:
        for w in [sized(-3, 5), plane(-3, 4), random.randint(-70, 70), mpf(random.randint(-140, 140)) / 2]:
            yield 'power', z, w
    yield 'power', between(0.4, 2), between(-1100, 1100)
    yield 'power', mp.expj(between(-4, 4)) * between(0.6, 1.5), random.randint(-1500, 1500)
    yield 'power', 1 + sized(-45, -35), sized(30, 42)
    yield 'power', -abs(sized(-4, 4)), near(mpf(random.randint(-9, 9)) / 2, bits - 8)
    yield 'modulo', sized(-5, 30), sized(-5, 5)


def chosen_cases():
    ten = mpf(10)
    for name in ['sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'factorial']:
        for z in [mpf(1), mpf(-1) / 2, mpf(2), mpf(-2.5), mp.pi, mp.pi / 2, I, -I, 1 + I, ten**-30, -ten**-30,
                  -4 + I * ten**-40, -4 - I * ten**-40, ten**-280, ten**22, 1000 * I, 10000 * I]:
            yield name, z
    for name in ['sqrt', 'exp', 'log', 'sin', 'tan']:
        for z in [ten**4000, -ten**4000, ten**-4000, I * ten**4000, 2**250 + 1, -3, 10**15 + 1, ten**300 * (1 + I)]:
            yield name, z
    for x in [667.6, 667.8, -621.5, -621.7, 709.7, -745, 11356.5, 11356.6, -11399, -11400]:
        yield 'exp', mpf(x)
    for z in [57, 170, 171, 1000, 1754, 1755, 1754.5, -1754.5, 170.5, -170.5, -177.5, -ten**20 - 0.5, 10**70]:
        yield 'factorial', z
    yield 'log', 1 + I * ten**-30
    yield 'tan', 1 + 3000 * I
    for z, w in [(-4, 1.5), (-2.0, 3.0), (-8, mpf(1) / 3), (I, I), (ten**3000, -2), (ten**-3000, -2), (2, 10**70),
                 (2, -10**70), (3, 200), (7, -300), (-3, 5001), (ten**300, 0.3), (1 + I, 2001), (-1, ten**20 + 0.5),
                 (2**200 + 1, 0.5), (1 + mpf(2)**-100, 2**105), (I, ten**30 * I), (mp.expj(1), 10**30)]:
        yield 'power', z, w
    yield 'subtract', 2**200 + 1, mpf(2)**200
    yield 'divide', 2**200 + 1, 3**100


def fitted(z, bits, bottom, top):
    """z rounded to a format: 'OVERFLOW' from 2^top on, and with zero for a part below 2^bottom."""
    parts = [rounded(p, bits) for p in (mp.re(z), mp.im(z))]
    if any(p and mp.mag(p) > top for p in parts):
        return 'OVERFLOW'
    return text(mpc(*[p if p and mp.mag(p) > bottom else 0 for p in parts]))


def is_double(z):
    return all(p == float(p) for p in (mp.re(z), mp.im(z)))


def format_rows(cases, bits, kept, bottom, top, accepts=lambda z: True):
    for name, *arguments in cases:
        arguments = [rounded(z, bits) for z in arguments]
        if not all(map(accepts, arguments)):
            continue
        try:
            result = fitted(evaluate(name, arguments, bits), kept, bottom, top)
        except ValueError:
            result = 'DOMAIN'
        yield f'{name} {" ".join(map(text, arguments))} = {result}'


def extended_rows():
    cases = list(chosen_cases())
    for k in range(6 * SCALE):
        cases += random_cases([16000, 1100, 1100][k % 3], 106)
        cases += [('scale', sized(-9000, 9000), random.randint(2, 16), random.randint(-6000, 6000)),
                  ('scale', sized(-9, 9), 10, random.randint(-70, 70)),
                  (random.choice(['add', 'multiply', 'divide']), random.getrandbits(250), sized(200, 250))]
    return format_rows(cases, 106, 112, -16446, 16384)


def machine_rows():
    cases = [*chosen_cases(), *(case for _ in range(4 * SCALE) for case in random_cases(1022, 53))]
    for _ in range(4 * SCALE):
        cases += [('divide', plane(1015, 1022), plane(1015, 1022)), ('divide', plane(-1020, -1000), plane(-1020, -990))]
        cases += [(name, plane(*size)) for name in ['sqrt', 'abs', 'log'] for size in [(1021, 1023), (-1022, -1015)]]
    cases = [case for case in cases if case[0] not in ('add', 'subtract')]
    return format_rows(cases, 53, 64, -1100, 1024, is_double)


def big_cases(bits):
    """Real arguments stay in the real domain of their function."""
    for name, *arguments in random_cases(300, bits):
        real = not any(mp.im(z) for z in arguments)
        if name == 'factorial':
            yield 'gamma', *arguments
        elif name in ('sqrt', 'log', 'power') and real:
            yield name, abs(arguments[0]), *arguments[1:]
        elif name not in ('modulo', 'abs', 'subtract') or (name == 'abs' and not real):
            yield name, *arguments
    for x in [sized(-3, 3), sized(-200, -3), sized(3, 30)]:
        yield from [('atan', x), ('expm1', x), ('log1p', x if x > -1 else -x), ('atan2', x, sized(-3, 3))]


def big_rows():
    """Here a row starts with the precision. The long ones have short arguments, to keep the file small."""
    plans = [(bits, bits, case) for bits in [17, 64, 200] * SCALE for case in big_cases(bits)]
    for bits in [1000, 3400, 8000] * (1 + SCALE // 20):
        x = abs(sized(-2, 5))
        plans += [(bits, 40, (name, x)) for name in ['sqrt', 'exp', 'log', 'sin', 'tan', 'atan']]
        plans += [(bits, 40, ('power', x, sized(-2, 2))), *((bits, 0, (name,)) for name in ['pi', 'e', 'ln2'])]
    plans += [(1000, 40, ('gamma', plane(-2, 4))), (1000, 1000, ('sin', mp.pi)), (1000, 900, ('log', 1 + mpf(2)**-800))]

    for bits, length, (name, *arguments) in plans:
        arguments = [rounded(mp.mpmathify(z), length) for z in arguments]
        try:
            result = evaluate(name, arguments, bits)
        except ValueError:
            continue
        if all(abs(mp.mag(p)) < 2**40 for p in (mp.re(result), mp.im(result)) if p):
            with mp.workprec(bits + 16):
                yield ' '.join([str(bits), name, *map(text, arguments), '=', text(+result)])


Path(folder).mkdir(parents=True, exist_ok=True)
for table, rows in [('extended', extended_rows), ('machine', machine_rows), ('big', big_rows)]:
    (Path(folder) / f'{table}.json').write_text(json.dumps(list(rows()), indent=0) + '\n')
