/**
 * Plots go in, and the bytes of a file come out. Nothing here needs Node or a browser. A format that cannot hold
 * the plots throws when it is called, before the first byte, so a caller need not open the file until it returns.
 */
import { UMathError } from '../../runtime/error.ts';
import { isMesh, type MeshPlot, type Plot } from '../../runtime/mesh/mesh.ts';
import type { ChunkOptions, Chunks } from './chunks.ts';
import { writeGlb } from './glb.ts';
import { type HtmlOptions, writeHtml } from './html.ts';
import { writeObj } from './obj.ts';
import type { PngOptions } from './picture-options.ts';
import { writePly } from './ply.ts';
import { writePng } from './png.ts';
import { writeStl } from './stl.ts';
import { writeSvg } from './svg.ts';

export type { Chunks } from './chunks.ts';

export interface ExportOptions extends ChunkOptions, HtmlOptions, PngOptions {
  /** `page.ts`, bundled as an IIFE. Only .html needs it. */
  pageScript?: string | undefined;
}

export interface Format {
  extension: string;
  description: string;
  mediaType: string;
  /** Whether one file can hold more than one plot. */
  holdsSeveral: boolean;
  write(plots: readonly Plot[], options?: ExportOptions): Chunks;
}

type Row = Pick<Format, 'extension' | 'description' | 'mediaType'>;

const ROWS: Format[] = [
  ofPlots({ extension: '.html', description: 'an interactive page', mediaType: 'text/html' }, writePage),
  ofOnePlot({ extension: '.png', description: 'a picture', mediaType: 'image/png' }, writePng),
  ofOnePlot({ extension: '.svg', description: 'a vector picture', mediaType: 'image/svg+xml' }, writeVectors),
  ofMesh({ extension: '.stl', description: 'binary STL', mediaType: 'model/stl' }, writeStl),
  ofMesh({ extension: '.obj', description: 'Wavefront OBJ', mediaType: 'model/obj' }, writeObj),
  ofMesh({ extension: '.ply', description: 'binary PLY', mediaType: 'application/octet-stream' }, writePly),
  ofMesh({ extension: '.glb', description: 'binary glTF', mediaType: 'model/gltf-binary' }, writeGlb),
];

/** By extension, in lower case and with its dot. */
export const FORMATS: ReadonlyMap<string, Format> = new Map(ROWS.map((format) => [format.extension, format]));

/** The format that a file name asks for. */
export function formatOf(fileName: string): Format {
  const format = FORMATS.get(fileName.slice(fileName.lastIndexOf('.')).toLowerCase());
  if (format) return format;

  const known = [...FORMATS.keys()].join(', ');
  throw new UMathError('ARGUMENTS', `A plot cannot be written to "${fileName}". The name must end in one of ${known}.`);
}

function writePage(plots: readonly Plot[], options: ExportOptions): Chunks {
  if (!options.pageScript) throw new UMathError('ARGUMENTS', 'An .html file needs the pageScript option.');

  return writeHtml(plots, options.pageScript, options);
}

function writeVectors(plot: Plot, options: ExportOptions): Chunks {
  if (!isMesh(plot)) return writeSvg(plot, options);

  throw new UMathError('ARGUMENTS', 'An .svg file holds a flat plot, not a surface. Use .png, .html or a mesh format.');
}

function ofPlots(row: Row, writer: (plots: readonly Plot[], options: ExportOptions) => Chunks): Format {
  return {
    ...row,
    holdsSeveral: true,
    write(plots, options = {}) {
      if (plots.length === 0) throw new UMathError('ARGUMENTS', 'There is no plot to write.');

      return writer(plots, options);
    },
  };
}

function ofOnePlot(row: Row, writer: (plot: Plot, options: ExportOptions) => Chunks): Format {
  const format = ofPlots(row, (plots, options) => {
    if (plots.length === 1) return writer(plots[0], options);

    const message = `One ${row.extension} file holds one plot, and there are ${plots.length}. An .html file holds them all.`;
    throw new UMathError('ARGUMENTS', message);
  });

  return { ...format, holdsSeveral: false };
}

/** A mesh file has no way to say why it is empty, and many programs refuse one that is. */
function ofMesh(row: Row, writer: (plot: MeshPlot, options: ExportOptions) => Chunks): Format {
  return ofOnePlot(row, (plot, options) => {
    if (!isMesh(plot)) {
      throw new UMathError(
        'ARGUMENTS',
        `A flat plot has no surface to write as ${row.extension}. Use .svg, .png or .html.`,
      );
    }
    if (plot.indices.length > 0) return writer(plot, options);

    throw new UMathError('DOMAIN', `There is no surface to write as ${row.extension}. ${plot.note ?? ''}`.trimEnd());
  });
}
