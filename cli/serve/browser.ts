/** Opens an address in the user's browser. The address is one argument of a program; no shell sees it. */
import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** If it fails, the printed address still serves. */
export function openInBrowser(address: string): void {
  const [program, ...operands] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(program, [...operands, address], { detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
