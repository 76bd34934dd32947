#!/usr/bin/python3
"""Writes the constants of the double-double and machine kernels, from mpmath. Run it from anywhere."""
from pathlib import Path

from mpmath import mp, mpf

mp.prec = 400
RUNTIME = Path(__file__).resolve().parent.parent / 'runtime'


def pieces(value, widths):
    """Doubles with the given numbers of bits, whose sum approaches the value."""
    result = []
    for width in widths:
        with mp.workprec(width):
            piece = +value
        result.append(float(piece))
        value -= piece
    return result


def literal(value):
    return repr(float(value)).replace('e-0', 'e-').removesuffix('.0')


def scalars(comment, **values):
    return f'/** {comment} */\n' + ''.join(f'export const {name} = {literal(x)};\n' for name, x in values.items())


def parts(comment, name, value, widths):
    return scalars(comment, **{f'{name}_{k + 1}': x for k, x in enumerate(pieces(value, widths))})


def array(comment, name, values):
    lines = ['']
    for value in values:
        if len(lines[-1]) + len(literal(value)) > 117:
            lines.append('')
        lines[-1] += f' {literal(value)},'
    return f'/** {comment} */\nexport const {name} = [\n' + ''.join(f' {line}\n' for line in lines) + '];\n'


def write(path, *blocks):
    (RUNTIME / path).write_text('\n'.join(['// Written by scripts/make-constants.py.\n', *blocks]))


write(
    'double-double/constants.ts',
    scalars('What Math.PI and Math.E leave out.', PI_LOW=mp.pi - float(mp.pi), E_LOW=mp.e - float(mp.e)),
    parts('ln 2 in three parts. The first two have 32 bits, so their products with 21-bit integers are exact.',
          'LN2', +mp.ln2, [32, 32, 53]),
    parts('π/2048 in three parts.', 'ANGLE_STEP', mp.pi / 2048, [53, 53, 53]),
)

write(
    'machine/constants.ts',
    array('(1/x! − 1)/x on [−1/2, 1/2], highest power first: a Chebyshev fit within 2^-57.', 'RECIPROCAL_FACTORIAL',
          mp.chebyfit(lambda x: (mp.rgamma(1 + x) - 1) / x, [mpf(-0.5), mpf(0.5)], 16)),
    array("B(2k)/(2k·(2k − 1)) for k from 8 down to 1: Stirling's series.", 'STIRLING',
          [mp.bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(8, 0, -1)]),
)
