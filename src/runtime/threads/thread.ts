// What each of a task's other threads runs.
import { workerData } from 'node:worker_threads';
import { ResourceBudget } from '../../common/resource-budget.js';
import { findExport } from '../find-export.js';
import { failureOf } from '../pool/failure.js';
import { Cell, type ThreadCall, type ThreadReply, type ThreadSetup } from './messages.js';

type Service = Record<string, (...given: readonly unknown[]) => unknown>;

const { service, input, bytes, port, cells } = workerData as ThreadSetup;
// The task itself watches the time, and ends this thread when it ends.
const budget = new ResourceBudget({ bytes, interrupted: () => Atomics.load(cells, Cell.stop) === 1 });
let served: Promise<Service> | undefined;

async function replyTo({ method, given }: ThreadCall): Promise<ThreadReply> {
  try {
    served ??= findExport<(...given: unknown[]) => Promise<Service>>(service).then((make) => make(input, budget));
    return { result: (await served)[method](...given) };
  } catch (thrown) {
    return { failure: failureOf(thrown) };
  }
}

port.on('message', async (call: ThreadCall) => {
  port.postMessage(await replyTo(call));
  Atomics.add(cells, Cell.replies, 1);
  Atomics.notify(cells, Cell.replies);
});
