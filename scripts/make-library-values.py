"""Writes mpmath's values for the standard library: its examples, its transcripts and the tests' reference values.

Run from the project's root with a Python that has mpmath. With `--random N FILE`, it writes N random cases a function
to FILE instead, which the tests read when LIBRARY_VALUES names it.
"""
import json
import math
import random
import re
import sys
from fractions import Fraction
from pathlib import Path

import mpmath as mp

LIBRARY = Path('frontends/umath/library')


def is_prime(n):
    """Miller-Rabin with 40 bases, which shares only base 2 with the library's test."""
    if n < 4:
        return n > 1
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    chains = ([pow(a, (n - 1) >> (twos - k), n) for k in range(max(twos, 1))] for a in range(2, min(n, 42)))
    return n % 2 == 1 and all(chain[0] == 1 or n - 1 in chain for chain in chains)


def angle(x, y):
    if mp.im(x) == mp.im(y) == 0:
        return mp.atan2(y, x)
    return -1j * mp.log((x + 1j * y) / mp.sqrt(x * x + y * y))


def erf(z):
    """Far from the imaginary axis, mpmath's own erf and erfc lose the small imaginary part beside a constant."""
    side = mp.sign(mp.re(z))
    return side * (1 - mp.erfc(side * z)) if abs(mp.re(z)) > 2 else mp.erf(z)


def erfc(z):
    return 2 - mp.erfc(-z) if mp.re(z) < 0 else mp.erfc(z)


def cube_root(z):
    return mp.sign(z) * mp.cbrt(abs(z)) if mp.im(z) == 0 else mp.cbrt(z)


# For the first usage of each public definition: the oracle, and the arguments of its example.
ANALYTIC = {
    'Log[b, z]': (lambda b, z: mp.log(z, b), '3, 100'),
    'Log2[z]': (lambda z: mp.log(z, 2), '1024'),
    'Log10[z]': (mp.log10, '0.001'),
    'Log1p[z]': (mp.log1p, '1e-30'),
    'Expm1[z]': (mp.expm1, '1e-30'),
    'CubeRoot[z]': (cube_root, '-8'),
    'Sinh[z]': (mp.sinh, '1e-20'),
    'Cosh[z]': (mp.cosh, '1'),
    'Tanh[z]': (mp.tanh, '1'),
    'Coth[z]': (mp.coth, '1'),
    'Sech[z]': (mp.sech, '1'),
    'Csch[z]': (mp.csch, '1'),
    'Cot[z]': (mp.cot, '1'),
    'Sec[z]': (mp.sec, '1'),
    'Csc[z]': (mp.csc, '1'),
    'ArcSin[z]': (mp.asin, '1'),
    'ArcCos[z]': (mp.acos, '0'),
    'ArcTan[z]': (mp.atan, '1'),
    'ArcTan[x, y]': (angle, '0, 1'),
    'ArcCot[z]': (mp.acot, '1'),
    'ArcSec[z]': (mp.asec, '-1'),
    'ArcCsc[z]': (mp.acsc, '1'),
    'ArcSinh[z]': (mp.asinh, '0.75'),
    'ArcCosh[z]': (mp.acosh, '1.25'),
    'ArcTanh[z]': (mp.atanh, '0.6'),
    'ArcCoth[z]': (mp.acoth, '3'),
    'ArcSech[z]': (mp.asech, '0.8'),
    'ArcCsch[z]': (mp.acsch, '1'),
    'Gamma[z]': (mp.gamma, '0.5'),
    'LogGamma[z]': (mp.loggamma, '3'),
    'PolyGamma[z]': (mp.digamma, '1'),
    'PolyGamma[n, z]': (lambda n, z: mp.psi(int(n.real), z), '1, 1'),
    'Zeta[s]': (mp.zeta, '2'),
    'Beta[a, b]': (mp.beta, '0.5, 0.5'),
    'Binomial[n, k]': (mp.binomial, '0.5, 2'),
    'Erf[z]': (erf, '1'),
    'Erfc[z]': (erfc, '20'),
    'ProductLog[z]': (mp.lambertw, '1'),
    'ProductLog[k, z]': (lambda k, z: mp.lambertw(z, int(k.real)), '-1, -0.25'),
}
PARTS = {
    'Re[z]': (mp.re, '3+4 I'),
    'Im[z]': (mp.im, '3+4 I'),
    'Conjugate[z]': (mp.conj, '3+4 I'),
    'Arg[z]': (mp.arg, '-1'),
    'Sign[z]': (mp.sign, '3+4 I'),
    'Hypot[a, b, …]': (lambda *values: mp.norm(values), '3, 4'),
}
EXACT = {
    'Round[z]': (round, '2.5'),
    'Round[z, a]': (lambda z, a: a * round(Fraction(z) / a), '1234, 100'),
    'round(z, n)': (lambda z, n: round(z, n), '1234, -2'),
    'IntegerPart[z]': (math.trunc, '-2.5'),
    'Quotient[a, b]': (lambda a, b: a // b, '-7, 2'),
    'GCD[a, b, …]': (math.gcd, '12, 18, 27'),
    'LCM[a, b, …]': (math.lcm, '4, 6, 10'),
    'PowerMod[a, n, m]': (pow, '3, -1, 7'),
    'PrimeQ[n]': (lambda n: is_prime(abs(n)), '97'),
    'isPrime(n)': (is_prime, '97'),
}
INEXACT = ANALYTIC | PARTS


def printed(value):
    """As the calculator prints it, with 19 digits."""
    if isinstance(value, int):
        return str(value)
    if mp.im(value) != 0:
        return f"{printed(mp.re(value))} {'-' if value.imag < 0 else '+'} {printed(abs(value.imag))} I"
    text = mp.nstr(mp.re(value), 19, min_fixed=-6, max_fixed=19)
    return re.sub(r'\.0(?!\d)', '.', text).replace('e+', 'e').replace('e', '*^')


def example(usage):
    oracle, sample = (INEXACT | EXACT)[usage]
    texts = sample.split(', ')
    if usage in EXACT:
        return [sample, printed(oracle(*[Fraction(text) if '.' in text else int(text) for text in texts]))]
    return [sample, printed(oracle(*[mp.mpmathify(text.replace(' I', 'j')) for text in texts]))]


def write_examples():
    mp.mp.prec = 200
    examples = {usage: example(usage) for usage in INEXACT | EXACT}
    members = [f'  "{usage}": {json.dumps(pair)}' for usage, pair in examples.items()]
    (LIBRARY / 'examples.json').write_text('{\n' + ',\n'.join(members) + '\n}\n')

    lines = {']': [], ')': []}
    for path in sorted(LIBRARY.glob('*.umath')):
        for header in re.findall(r'\(\*\* (.+?): ', path.read_text()):
            usages = [match[0] for match in re.finditer(r'\w+(\[.*?\]|\(.*?\))', header)]
            sample, output = examples[usages[0]]
            named = dict(zip(re.findall(r'\w+', usages[0])[1:], sample.split(', ')))
            for usage in usages:
                name, *parameters = re.findall(r'\w+', usage)
                written = sample if '…' in usage else ', '.join(named[parameter] for parameter in parameters)
                call = f'{name}[{written}]' if usage[-1] == ']' else f"{name}({written.replace(' I', 'i')})"
                lines[usage[-1]] += [f'> {call}', output]

    lines[']'] += ['> 180 Degree', printed(+mp.pi), '> EulerGamma', printed(+mp.euler)]
    for bracket, dialect in (']', 'umath'), (')', 'formula'):
        head = '# Written by scripts/make-library-values.py, from mpmath.'
        Path(f'spec/transcripts/{dialect}/library.txt').write_text('\n'.join([head, *lines[bracket], '']))


def random_real(kind):
    sign = random.choice([-1, 1])
    if kind == 'tiny':
        return sign * 10 ** -random.choice([random.uniform(2, 30), random.uniform(30, 300)])
    if kind == 'huge':
        return sign * 10 ** random.choice([random.uniform(2, 4), random.uniform(4, 20), random.uniform(20, 300)])
    if kind == 'near':
        centre = random.choice([1, 1, 1, -1, -1, 2, -2, -3, -1 / math.e])
        return centre + sign * 2 ** -random.uniform(2, 50)
    if kind == 'round':
        return random.randint(-12, 12) / 2
    return sign * random.uniform(0, {'small': 2, 'medium': 8, 'large': 100}[kind])


REAL_KINDS = ['small', 'medium', 'large', 'tiny', 'huge', 'near', 'round']
# The kinds of the real and the imaginary part.
SHAPES = [(kind, None) for kind in REAL_KINDS] + [
    ('small', 'small'), ('medium', 'medium'), (None, 'medium'), ('large', 'large'), ('tiny', 'tiny'), ('huge', 'huge'),
    ('medium', 'tiny'), ('tiny', 'medium'), ('near', 'tiny'), ('tiny', 'near'), ('small', 'large'), (None, 'large'),
]


def random_arguments(usage, shape):
    names = re.findall(r'\w+', usage)[1:]
    shapes = [random.choice(SHAPES[:9]) for _ in names[1:]] + [shape]
    arguments = [complex(*[random_real(kind) if kind else 0 for kind in kinds]) for kinds in shapes]
    if usage in ('PolyGamma[n, z]', 'ProductLog[k, z]'):
        arguments[0] = random.choice([1, 2, 3, 12] if names[0] == 'n' else [-1, -1, 1, 1, 2, -7])
    return [mp.mpc(z) if z.imag else mp.mpf(z.real) for z in arguments]


def is_affordable(usage, arguments):
    """Leaves out what mpmath, or the library, takes long over."""
    z = arguments[-1]
    if usage == 'PolyGamma[n, z]':
        return mp.re(z) > -1e3
    if usage.startswith('Erf'):
        return abs(z) < 1e5 or mp.im(z) == 0 and abs(z) < 1e100
    return usage != 'Zeta[s]' or abs(z) < 1e3 or mp.im(z) == 0 and z > 0


def reference(usage, arguments):
    """A row: the usage, the arguments, the value, the condition number, and the derivative by each argument."""
    oracle = INEXACT[usage][0]
    sizes = [abs(mp.mag(part)) for z in arguments for part in (mp.re(z), mp.im(z)) if part]
    mp.mp.prec = 420 + 2 * max(sizes + [0])
    value = oracle(*arguments)
    if not mp.isfinite(value) or value != 0 and abs(mp.mag(value)) > 16000:
        return None

    def slope(index):
        """A central difference along the ray from 0, which stays on a branch cut."""
        if index == 0 and usage in ('PolyGamma[n, z]', 'ProductLog[k, z]') or usage in PARTS:
            return None
        step = (arguments[index] or 1) * mp.ldexp(1, -120 - max(sizes + [0]))
        ends = [oracle(*[z + side * step * (k == index) for k, z in enumerate(arguments)]) for side in (1, -1)]
        return (ends[0] - ends[1]) / (2 * step)

    def parts(z, digits):
        return [mp.nstr(part, digits, min_fixed=0, max_fixed=0) for part in (mp.re(z), mp.im(z))]

    slopes = [slope(index) for index in range(len(arguments))]
    condition = sum(abs(z * d / (value or 1)) for z, d in zip(arguments, slopes) if d is not None)
    if not condition < 1e300:
        return None
    doubles = [[float(mp.re(z)), float(mp.im(z))] for z in arguments]
    derivatives = [None if d is None else parts(d, 20) for d in slopes]
    return [usage, doubles, parts(value, 94), float(mp.nstr(mp.mpf(condition), 2)), derivatives]


def write_values(count, path):
    rows = []
    for usage in INEXACT:
        for index in range(count):
            arguments = random_arguments(usage, SHAPES[index % len(SHAPES)])
            try:
                rows.append(is_affordable(usage, arguments) and reference(usage, arguments))
            except (ValueError, ZeroDivisionError, OverflowError):
                continue
    path.write_text('[\n' + ',\n'.join(json.dumps(row, ensure_ascii=False) for row in rows if row) + '\n]\n')


if sys.argv[1:2] == ['--random']:
    write_values(int(sys.argv[2]), Path(sys.argv[3]))
else:
    random.seed(1)
    write_examples()
    write_values(len(SHAPES), Path('spec/standard-library/values.json'))
