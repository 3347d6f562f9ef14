import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../kernel/errors.js';
import { ExpiringRecords } from './expiring-records.js';
import { type RunRecord, runRecordSchema, type WorkerRecord, workerRecordSchema } from './protocol.js';

const PREFIX = 'worstcase';
/** A server that cannot be reached in this time is an error, so that a wrong URL does not look like a long run. */
const MILLISECONDS_TO_CONNECT = 4000;
const MILLISECONDS_TO_RECONNECT = 500;
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'no such host',
  ETIMEDOUT: 'no answer',
};

export interface Connection {
  readonly redis: Redis;
  readonly bullmq: typeof import('bullmq');
  /** The host and the port. It never holds the password. */
  readonly address: string;
  readonly runs: ExpiringRecords<RunRecord>;
  readonly workers: ExpiringRecords<WorkerRecord>;
  /** For every BullMQ object. */
  readonly queueOptions: { readonly connection: Redis; readonly prefix: string };
}

/** The connection comes back by itself after a break, and commands wait for it. */
export async function connect(text: string): Promise<Connection> {
  const url = parseUrl(text);
  const address = `${url.hostname}:${url.port || 6379}`;
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((error) => {
    if (!/MODULE_NOT_FOUND/.test(error?.code)) throw error;
    throw new InputError('--redis needs two optional packages. Install them with: npm install bullmq ioredis');
  });
  const redis = new Redis(url.href, { maxRetriesPerRequest: null, retryStrategy: () => MILLISECONDS_TO_RECONNECT });
  try {
    await new Promise((answered, failed) => {
      setTimeout(() => failed({ code: 'ETIMEDOUT' }), MILLISECONDS_TO_CONNECT).unref();
      redis.on('error', failed).ping().then(answered, failed);
    });
    const runs = new ExpiringRecords(redis, `${PREFIX}:runs`, runRecordSchema);
    const workers = new ExpiringRecords(redis, `${PREFIX}:workers`, workerRecordSchema);
    return { redis, bullmq, address, runs, workers, queueOptions: { connection: redis, prefix: PREFIX } };
  } catch (error) {
    redis.disconnect();
    throw new InputError(`cannot use Redis at ${address}: ${causeOf(error, url)}`);
  }
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = url?.search === '' && url.hash === '' && /^(\/\d*)?$/.test(url.pathname);
  if (url && isPlain && isPercentEncoded(text) && /^rediss?:$/.test(url.protocol) && url.hostname !== '') return url;
  // The text is not quoted, since it may hold a password.
  throw new InputError(
    '--redis needs a URL such as redis://localhost:6379. Special characters in a password must be percent-encoded, such as %25 for %',
  );
}

function isPercentEncoded(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function causeOf(error: unknown, { password }: URL): string {
  const message = messageOf(error);
  if (/^NOAUTH/.test(message)) return 'it needs a password, and the URL has none';
  if (/^WRONGPASS/.test(message)) return 'the user or the password is wrong. A % in either must be written %25';
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? message;
  // A server may quote the command that it did not understand.
  return password !== '' && cause.includes(decodeURIComponent(password)) ? 'it refused the login' : cause;
}
