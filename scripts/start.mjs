// @ts-check
/** `npm start`: the workbench, or with arguments, the command. */
import { fileURLToPath } from 'node:url';

const command = new URL('../dist/cli.cjs', import.meta.url);
const operands = process.argv.slice(2);

// npm runs a script in the package's folder, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv = [process.execPath, fileURLToPath(command), ...(operands.length > 0 ? operands : ['serve'])];
await import(command.href);
