/** Red, green and blue in sRGB, from 0 to 1. */
export type Colour = readonly [red: number, green: number, blue: number];

/** The colour of one side of a surface. Its shade is a deeper hue, not a darker one, which keeps hollows vivid. */
export interface Paint {
  name: string;
  lit: Colour;
  shade: Colour;
}

export interface Theme {
  background: Colour;
  /** The far walls of the box. */
  wall: Colour;
  grid: Colour;
  edge: Colour;
  /** The edges that carry ticks, and the ticks. */
  axis: Colour;
  label: Colour;
  /** Axis names, notes and the lines that show normals. */
  ink: Colour;
}

export type ThemeName = 'light' | 'dark';

function rgb(hex: number): Colour {
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
}

export function toCss(colour: Colour): string {
  return `rgb(${colour.map((channel) => Math.round(255 * channel)).join(' ')})`;
}

export const PAINTS: readonly Paint[] = [
  { name: 'amber', lit: rgb(0xffc252), shade: rgb(0x8c2318) },
  { name: 'green', lit: rgb(0x9be577), shade: rgb(0x07463c) },
  { name: 'rose', lit: rgb(0xff94ad), shade: rgb(0x6b0f47) },
  { name: 'silver', lit: rgb(0xeceef2), shade: rgb(0x353d52) },
  { name: 'blue', lit: rgb(0x66c2ff), shade: rgb(0x142470) },
  { name: 'red', lit: rgb(0xff6650), shade: rgb(0x540820) },
  { name: 'violet', lit: rgb(0xc4a3ff), shade: rgb(0x2e1670) },
  { name: 'teal', lit: rgb(0x55e6d2), shade: rgb(0x07395c) },
];

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  light: {
    background: rgb(0xffffff),
    wall: rgb(0xf6f7fa),
    grid: rgb(0xe1e4eb),
    edge: rgb(0xc9ced9),
    axis: rgb(0x8a92a3),
    label: rgb(0x555d6e),
    ink: rgb(0x1d2330),
  },
  dark: {
    background: rgb(0x12151c),
    wall: rgb(0x191d27),
    grid: rgb(0x282e3c),
    edge: rgb(0x394153),
    axis: rgb(0x69738a),
    label: rgb(0xa3acbf),
    ink: rgb(0xe8ebf2),
  },
};
