/** Finds Chromium and starts it for tests, with software WebGL and without its background traffic. */
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

const SWITCHES = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // With no graphics card, the page itself is drawn faster by the processor than through the emulated one.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((path) => path ?? []);

  return [
    '/usr/bin/chromium',
    '/snap/bin/chromium',
    '/opt/google/chrome/chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    ...windowsFolders.map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    chromium.executablePath(),
  ];
}

/** The program that `CHROMIUM` names, by path or as a command; otherwise the first on `PATH` or in a usual place. */
export function findChromium(env: NodeJS.ProcessEnv = process.env): string {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = (command: string): string[] => folders.map((folder) => join(folder, command));

  const setting = env.CHROMIUM;
  const candidates = setting ? [setting, ...onPath(setting)] : [...COMMANDS.flatMap(onPath), ...usualPlaces(env)];
  const found = candidates.find(isProgram);
  if (found) return found;

  throw new Error(
    setting
      ? `CHROMIUM is set to "${setting}", which is not a program.`
      : 'These tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.',
  );
}

export function launchBrowser(extraSwitches: string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: [...SWITCHES, ...extraSwitches] });
}

/** A module and all that it imports, as one script for a page. Its exports become `globalName`, if that is given. */
export async function bundleForPage(entry: URL, globalName?: string): Promise<string> {
  const entryPoints = [fileURLToPath(entry)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'iife', globalName, write: false });

  return outputFiles[0].text;
}
