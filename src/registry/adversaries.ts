import { readdir } from 'node:fs/promises';
import { z } from 'zod';
import { code, parameter } from '../common/definition-fields.js';
import type { Adversary } from '../engines/adversary/definition.js';
import { InputError, unknownName } from '../kernel/errors.js';
import { isPluginPath, loadPlugin, parseDefinition } from './plugin.js';

/** The constructions import the public API, so they are found on disk and never imported by name. */
const FOLDER = new URL('../../adversaries/', import.meta.url);

const requests = z.union([z.string(), z.number(), z.array(z.number()), code], 'expected requests, or a function');

const adversarySchema = z
  .strictObject({
    problem: z.union(
      [z.string(), z.array(z.string()).min(1), z.object({ name: z.string(), model: code })],
      "expected a problem, such as 'paging'",
    ),
    name: z.string().min(1).max(200),
    summary: z.string().optional(),
    params: z.record(z.string(), parameter).optional(),
    requires: code.optional(),
    prefix: requests.optional(),
    cycle: requests.optional(),
    init: code.optional(),
    next: code.optional(),
    draw: code.optional(),
    ends: code.optional(),
  })
  .refine(
    ({ cycle, next, draw }) => [cycle, next, draw].filter((part) => part !== undefined).length === 1,
    'it needs exactly one of cycle, next and draw',
  )
  .refine(({ prefix, cycle }) => prefix === undefined || cycle !== undefined, 'the field prefix needs the field cycle')
  .refine(
    ({ ends, cycle }) => ends === undefined || cycle === undefined,
    'a cycle repeats for ever, so it cannot have the field ends',
  );

/** A built-in's name, such as `classic/cruel` or `cruel`, a saved source, or a user's file, whose code this runs. */
export async function findAdversary(name: string): Promise<Adversary> {
  if (name.endsWith('.json')) return (await import('./source-adversary.js')).loadSourceAdversary(name);
  if (isPluginPath(name)) return checkAdversary((await loadPlugin(name)).exported, `the default export of ${name}`);
  const files = await builtInFiles();
  const found = [...files].filter(([known]) => known === name || known.endsWith(`/${name}`));
  if (found.length === 0) throw unknownName('adversary', name, [...files.keys()]);
  if (found.length > 1) throw new InputError(`"${name}" could be ${found.map(([known]) => known).join(' or ')}`);
  return load(found[0][1]);
}

export async function builtInAdversaries(): Promise<Adversary[]> {
  return Promise.all([...(await builtInFiles()).values()].map(load));
}

/** `origin` says where the value came from, for the error. */
export function checkAdversary(value: unknown, origin: string): Adversary {
  parseDefinition(
    adversarySchema,
    value,
    (fault) => `${origin} is not an adversary made with defineAdversary (${fault})`,
  );
  return value as Adversary;
}

/** By name, in order. */
async function builtInFiles(): Promise<Map<string, string>> {
  const paths = (await readdir(FOLDER, { recursive: true })).map((path) => path.replaceAll('\\', '/')).sort();
  const modules = paths.filter((path) => isPluginPath(path) && !path.endsWith('.d.ts'));
  return new Map(modules.map((path) => [path.replace(/\.\w+$/, ''), path]));
}

async function load(path: string): Promise<Adversary> {
  return (await import(new URL(path, FOLDER).href)).default;
}
