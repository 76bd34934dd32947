/** The shaders, and the three things they draw: the surface, the edges of its triangles, and its normals. */
import type REGL from 'regl';
import type { Colour } from '../scene/colours.ts';
import { SHADE_GLSL } from '../scene/lighting.ts';

export interface Matrices {
  view: ArrayLike<number>;
  projection: ArrayLike<number>;
}

export interface SurfaceProps extends Matrices {
  position: REGL.Buffer;
  normal: REGL.Buffer;
  elements: REGL.Elements;
  frontLit: Colour;
  frontShade: Colour;
  backLit: Colour;
  backShade: Colour;
}

export interface HairProps extends Matrices {
  position: REGL.Buffer;
  count: number;
  colour: Colour;
}

export interface Commands {
  surface: (props: SurfaceProps) => void;
  surfaceUnderEdges: (props: SurfaceProps) => void;
  edges: (props: SurfaceProps) => void;
  hairs: (props: HairProps) => void;
}

const SURFACE_VERTEX = `
attribute vec3 position, normal;
uniform mat4 view, projection;
varying vec3 seenPosition, seenNormal;

void main() {
  vec4 seen = view * vec4(position, 1.0);
  seenPosition = seen.xyz;
  seenNormal = (view * vec4(normal, 0.0)).xyz;
  gl_Position = projection * seen;
}`;

const litFragment = (isFront: string, colour: string): string => `
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform vec3 frontLit, frontShade, backLit, backShade;
varying vec3 seenPosition, seenNormal;
${SHADE_GLSL}

void main() {
  vec3 toEye = -normalize(seenPosition);
  vec3 normal = seenNormal / max(length(seenNormal), 1e-4);
  bool isFront = ${isFront};
  vec3 shade = isFront ? frontShade : backShade;
  vec3 colour = shadeOf(isFront ? frontLit : backLit, shade, isFront ? normal : -normal, toEye);
  gl_FragColor = vec4(${colour}, 1.0);
}`;

const HAIR_VERTEX = `
attribute vec3 position;
uniform mat4 view, projection;

void main() {
  gl_Position = projection * view * vec4(position, 1.0);
}`;

const HAIR_FRAGMENT = `
precision mediump float;
uniform vec3 colour;

void main() {
  gl_FragColor = vec4(colour, 1.0);
}`;

export function compileCommands(regl: REGL.Regl): Commands {
  const fromProps = <Props extends object>(...names: (keyof Props & string)[]) =>
    Object.fromEntries(names.map((name) => [name, regl.prop<Props, keyof Props>(name)]));

  const lit = {
    vert: SURFACE_VERTEX,
    attributes: fromProps<SurfaceProps>('position', 'normal'),
    uniforms: fromProps<SurfaceProps>('view', 'projection', 'frontLit', 'frontShade', 'backLit', 'backShade'),
    elements: regl.prop<SurfaceProps, 'elements'>('elements'),
  };
  const surface = { ...lit, frag: litFragment('gl_FrontFacing', 'colour') };

  return {
    surface: regl(surface),
    // Pushed back a little, so that its edges win the depth test. That lets the far side of a fold show in specks.
    surfaceUnderEdges: regl({ ...surface, polygonOffset: { enable: true, offset: { factor: 1, units: 2 } } }),
    // A line has no winding, so its side is told from the normal.
    edges: regl({ ...lit, frag: litFragment('dot(normal, toEye) > 0.0', 'mix(colour, 0.5 * shade, 0.6)') }),
    hairs: regl({
      vert: HAIR_VERTEX,
      frag: HAIR_FRAGMENT,
      attributes: fromProps<HairProps>('position'),
      uniforms: fromProps<HairProps>('view', 'projection', 'colour'),
      count: regl.prop<HairProps, 'count'>('count'),
      primitive: 'lines',
    }),
  };
}
