import type { Adversary } from '../../core/adversary.js';
import { InputError } from '../../core/errors.js';
import { type Params, pickParams } from '../../core/params.js';
import { commandLine, subjectWords } from '../../io/text/command-line.js';
import type { Contestant } from '../../registry/contestant.js';
import { settingOf } from '../../simulate/adversary/setting.js';
import { parametersOf } from './parameters.js';

/** Small settings of each problem. An example takes the first at which its policy or adversary is defined. */
const SETTINGS: Readonly<Record<string, readonly Params[]>> = {
  paging: [{ k: 4 }, { k: 4, l: 1 }],
  reordering: [
    { k: 2, r: 3 },
    { k: 1, r: 3 },
    { k: 1, r: 2 },
    { k: 2, r: 2 },
    { k: 1, r: 2, l: 3 },
    { k: 1, r: 2, l: 16 },
  ],
  generalized: [
    { k: 4, sizes: '1,1,2,2', costs: '1,2,2,3' },
    { k: 2, sizes: '1,1,1', costs: '1,2,5' },
    { k: 3, sizes: '1,1,2' },
  ],
  checkpoint: [
    { k: 2, m: 8 },
    { k: 2, m: 16, topology: 'line' },
    { k: 2, m: 16, topology: 'anchored' },
    { k: 1, m: 9 },
    { k: 3, m: 27 },
  ],
};
/** For a parameter of its own that has no default. */
const OWN_VALUE = 2;

export function exampleParams(contestant: Contestant): Params | undefined {
  return settingsFor(contestant, contestant.shape).find((each) => passes(() => contestant.subject(each)));
}

export function policyExample(contestant: Contestant): string | undefined {
  const params = exampleParams(contestant);
  return params && commandLine(['hunt', ...subjectWords(contestant.name, params)]);
}

export function adversaryExample(adversary: Adversary, contestant: Contestant): string | undefined {
  const suits = (params: Params): void => {
    const { problem, model } = contestant.subject(pickParams(params, contestant.shape));
    settingOf(adversary, problem, model, params);
  };
  const params = settingsFor(contestant, adversary.params).find((each) => passes(() => suits(each)));
  return params && commandLine(['run', ...subjectWords(contestant.name, params), '--adversary', adversary.name]);
}

function settingsFor({ problem }: Contestant, shape: Adversary['params']): Params[] {
  const own = parametersOf(shape).filter(({ name, required }) => required && !(name in problem.params.shape));
  const values = Object.fromEntries(own.map(({ name }) => [name, OWN_VALUE]));
  return (SETTINGS[problem.name] ?? []).map((params) => ({ ...params, ...values }));
}

function passes(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
