import nodeCrypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { IllegalMove } from '../../kernel/errors.js';

const RANDOM = "Draw with the referee's pick, so that every outcome can be counted";
const CLOCK = 'To measure time, count requests in the state';

/** A function or a value that differs from one run to the next. */
export interface OutsideSource {
  readonly owner: object;
  readonly name: string;
  /** As users write it. */
  readonly label: string;
  readonly advice: string;
}

function sourcesIn(ownerName: string, owner: object, advice: string, names: readonly string[]): OutsideSource[] {
  return names.map((name) => ({ owner, name, label: ownerName === '' ? name : `${ownerName}.${name}`, advice }));
}

/** Code that uses one of these on sample sequences is not run at all. */
const REFUSED = [
  ...sourcesIn('Math', Math, RANDOM, ['random']),
  ...sourcesIn('crypto', crypto, RANDOM, ['getRandomValues']),
  ...sourcesIn('Date', Date, CLOCK, ['now']),
  ...sourcesIn('performance', performance, CLOCK, ['now']),
  ...sourcesIn('process.hrtime', process.hrtime, CLOCK, ['bigint']),
  ...sourcesIn('', globalThis, CLOCK, ['Date']),
];

const DRAWING = Object.keys(nodeCrypto).filter((name) => /^(random|generate)/.test(name));
const OF_PROCESS = ['hrtime', 'uptime', 'cpuUsage', 'memoryUsage', 'resourceUsage', 'pid'];

const SOURCES = [
  ...REFUSED,
  ...sourcesIn('crypto', nodeCrypto, RANDOM, DRAWING),
  ...sourcesIn('crypto', crypto, RANDOM, ['randomUUID']),
  ...sourcesIn('performance', performance, CLOCK, ['mark', 'measure', 'timeOrigin', 'eventLoopUtilization']),
  ...sourcesIn('process.memoryUsage', process.memoryUsage, CLOCK, ['rss']),
  ...sourcesIn('process', process, CLOCK, OF_PROCESS),
  ...sourcesIn('os', os, CLOCK, ['uptime', 'freemem', 'loadavg', 'cpus']),
];

type Listener = (source: OutsideSource) => void;

const listeners: Listener[] = [];
const originals = new Map(SOURCES.map((source) => [source, Reflect.get(source.owner, source.name)]));
const standIns = new Map(SOURCES.map((source) => [source, standInFor(source)]));
let restore = (): void => undefined;

/** Tells `listener` of each use of a source, until the function that is returned is called. */
export function listenToSources(listener: Listener): () => void {
  if (listeners.push(listener) === 1) restore = installStandIns();
  return () => {
    listeners.splice(listeners.indexOf(listener), 1);
    if (listeners.length === 0) restore();
  };
}

/** Runs a user's code with the usual sources replaced by errors that explain themselves. */
export function withoutOutsideSources<Result>(code: () => Result): Result {
  const stop = listenToSources((source) => {
    if (REFUSED.includes(source))
      throw new IllegalMove(`keeps hidden state: it calls ${source.label}. ${source.advice}`);
  });
  try {
    return code();
  } finally {
    stop();
  }
}

/** The source that this function is. A copy that was taken before anyone listened can be called unnoticed. */
export function sourceBehind(code: unknown): OutsideSource | undefined {
  return SOURCES.find((source) => originals.get(source) === code);
}

export function isStandIn(code: unknown): boolean {
  return SOURCES.some((source) => standIns.get(source)?.value === code);
}

function standInFor(source: OutsideSource): PropertyDescriptor {
  const original = originals.get(source);
  const tell = (): void => {
    for (const listener of listeners) listener(source);
  };
  const get = (): unknown => {
    tell();
    return original;
  };
  if (typeof original !== 'function') return { get, configurable: true };
  const value = new Proxy(original, {
    apply(target, self, args) {
      tell();
      return Reflect.apply(target, self, args);
    },
    construct(target, args, subclass) {
      // A date that is given is no clock.
      if (args.length === 0) tell();
      return Reflect.construct(target, args, subclass);
    },
  });
  return { value, configurable: true, writable: true };
}

/** Returns the function that takes them out again. */
function installStandIns(): () => void {
  const before = SOURCES.map(({ owner, name }) => Object.getOwnPropertyDescriptor(owner, name));
  for (const [{ owner, name }, standIn] of standIns) Object.defineProperty(owner, name, standIn);
  syncBuiltinESMExports();
  return () => {
    for (const [index, { owner, name }] of SOURCES.entries()) {
      const descriptor = before[index];
      if (descriptor) Object.defineProperty(owner, name, descriptor);
      else Reflect.deleteProperty(owner, name);
    }
    syncBuiltinESMExports();
  };
}
