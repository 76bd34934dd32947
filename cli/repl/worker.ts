/** The thread that evaluates, so that the terminal's thread stays free to notice Ctrl-C. */

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { problemOf } from '../../frontends/boundary.ts';
import type { HostOptions } from '../../frontends/umath/plot/studio.ts';
import { createHostedCalculator } from '../dialects.ts';
import { crew } from '../plots/crew.ts';
import type { Answer, Notice, Question, Setup } from './protocol.ts';

async function serve(port: MessagePort, { options, emit, stop }: Setup): Promise<void> {
  const send = (message: Answer | Notice): void => port.postMessage(message);
  const hosted: HostOptions = {
    ...options,
    crew,
    interrupted: () => Atomics.load(stop, 0) === 1,
    onOutput: (output) => send({ kind: 'output', output }),
    onProgress: (share) => send({ kind: 'progress', share }),
    onCompile: emit && ((listing) => send({ kind: 'listing', text: listing[emit] })),
  };
  const calculator = await createHostedCalculator(hosted);

  function answer(question: Question): Answer {
    if (question.kind === 'symbols') return { kind: 'symbols', symbols: calculator.symbols() };

    try {
      return { kind: 'result', result: calculator.evaluate(question.text) };
    } catch (error) {
      return { kind: 'failure', failure: problemOf(error) };
    }
  }

  port.on('message', (question: Question) => send(answer(question)));
}

serve(parentPort as MessagePort, workerData);
