import { readdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { unknownName } from '../kernel/errors.js';
import { type CheckedClaim, checkClaim } from './claim-schema.js';
import { isPluginPath, loadPlugin } from './plugin.js';

const PROOFS = new URL('../../proofs/', import.meta.url);
/** The order of `verify`. Each is a folder of proofs/. */
const PAPERS = ['classic', 'albers', 'feder', 'hosseini', 'bern'];

export interface NamedClaim extends CheckedClaim {
  /** `paper/theorem`, or the path of a user's file. */
  readonly name: string;
  /** Present for a user's file: where its paths start from. */
  readonly folder?: string;
}

let listed: Promise<string[]> | undefined;

export function builtInClaimNames(): Promise<readonly string[]> {
  listed ??= listBuiltIn();
  return listed;
}

async function listBuiltIn(): Promise<string[]> {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const inPaper = async (paper: string): Promise<string[]> => {
    const files = await readdir(new URL(paper, PROOFS)).catch(() => []);
    const claims = files.filter((file) => /(?<!\.d)\.[jt]s$/.test(file));
    return claims.map((file) => `${paper}/${file.slice(0, -'.js'.length)}`).sort(compare);
  };
  return (await Promise.all(PAPERS.map(inPaper))).flat();
}

export async function builtInClaims(): Promise<NamedClaim[]> {
  return Promise.all((await builtInClaimNames()).map(loadBuiltIn));
}

/** The claims of a paper, one claim, or a user's file. */
export async function findClaims(name: string): Promise<NamedClaim[]> {
  if (isPluginPath(name)) {
    const { exported } = await loadPlugin(name);
    const claim = checkClaim(exported, `the default export of ${name}`);
    return [{ ...claim, name, folder: dirname(name) }];
  }
  const known = await builtInClaimNames();
  const matching = known.filter((each) => each === name || each.startsWith(`${name.replace(/\/$/, '')}/`));
  if (matching.length === 0) throw unknownName('paper or claim', name, [...PAPERS, ...known]);
  return Promise.all(matching.map(loadBuiltIn));
}

async function loadBuiltIn(name: string): Promise<NamedClaim> {
  const module = await import(new URL(`${name}.js`, PROOFS).href);
  return { ...checkClaim(module.default, name), name };
}
