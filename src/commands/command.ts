import type { z } from 'zod';
import type { Verdict } from '../check/decide.js';
import { InputError } from '../kernel/errors.js';
import type { Job } from '../runtime/job.js';
import { type CommonOptions, toggle } from '../runtime/options.js';
import type { PlaySide } from './play/best-line.js';
import type { Rounds } from './play/rounds.js';
import type { PlaySource, SavedReplay } from './replay/replay-source.js';

/** One command of the program. It is the export `command` of `commands/NAME/command.ts`. */
export interface Command {
  readonly description: string;
  readonly examples: readonly string[];
  /** What comes besides the flags: its syntax, such as `[files...]`, and its help. */
  readonly arguments: Readonly<Record<string, string>>;
  /** Each field that was made with `flag` or `toggle` becomes a flag. */
  readonly flags: z.ZodRawShape;
  start(words: string[], flags: GivenFlags, terminal: Terminal): Promise<void>;
}

/** By option name, as they were typed. */
export type GivenFlags = Readonly<Record<string, string | readonly string[] | boolean | undefined>>;

/** What the command line does for a command. */
export interface Terminal {
  /** Runs a job, shows its progress and its lines, and sets the exit code. It follows `json` and `watch` in the options. */
  present<Schema extends z.ZodType<CommonOptions>, Line>(
    job: Job<Schema, Line>,
    options: GivenOptions,
    view: View<Line>,
  ): Promise<void>;
  openApp(start: AppStart): Promise<void>;
  /** For long work that is no job. It returns its exit code, which that of an interruption replaces. */
  interruptible(work: (interrupt: Interrupt) => Promise<number>): Promise<void>;
}

export interface Interrupt {
  /** Aborts at Ctrl-C, SIGTERM, SIGHUP or the loss of the output. Its reason is the exit code. */
  readonly signal: AbortSignal;
  /** Aborts at a second Ctrl-C. */
  readonly hurry: AbortSignal;
}

export type GivenOptions = Readonly<Record<string, unknown>>;

/** The screen on which the app opens. */
export type AppStart =
  | {
      readonly screen: 'play';
      readonly source: PlaySource;
      readonly side: PlaySide;
      readonly rounds?: Rounds;
    }
  | { readonly screen: 'replay'; readonly source: SavedReplay };

/** How a command shows a job's lines to people. Users' text must go through `printable`. */
export interface View<Line> {
  /** Printed as soon as the line is ready. */
  each?(line: Line): string;
  /** Printed at the end, also after an interrupt. */
  all?(lines: readonly Line[]): string;
  /** Set for `verify`, whose checks are drawn on a terminal while they run. */
  readonly hasLiveChecklist?: boolean;
  exit(line: Line): number;
}

/** A line with what only its text needs. Neither `--json` nor the library shows `forText`. */
export type WithText<Line, ForText> = Line & { readonly forText: ForText };

export function jsonOf(line: unknown): string {
  return JSON.stringify({ ...(line as object), forText: undefined });
}

/** The flags of a command that runs a job with these options. */
export function jobFlags(shape: z.ZodRawShape): z.ZodRawShape {
  return { json: toggle('print one line of JSON for each result'), ...shape };
}

export const PARAMETER_WORDS = {
  '[name=value...]':
    'the parameters, such as k=3. A range or a list, as in k=2..6 or k=2,4,8, gives a result for each value',
};

export const watchFlag = toggle('run again whenever you save a file that is named here, or one that it imports');

export const POLICY_WORDS = {
  '[policies]': 'one policy, or several separated by commas. Each is a name such as paging/lru, or the path of a file',
  ...PARAMETER_WORDS,
};

/** The options for `POLICY name=value...`, where `--exec` may stand in for the policy. */
export function policyOptions(words: readonly string[], { exec, ...flags }: GivenFlags): GivenOptions {
  const { names, params } = splitArguments(words);
  if (exec !== undefined) names.push(`exec:${exec}`);
  const isInWitness = names.length === 0 && flags.witness !== undefined;
  return { ...flags, policy: isInWitness ? undefined : onlyName(names, 'a policy, such as paging/lru'), params };
}

/** Splits the words of a command line into `name=value` parameters and the rest. */
export function splitArguments(words: readonly string[]): { names: string[]; params: Record<string, string> } {
  const names: string[] = [];
  const params = new Map<string, string>();
  for (const word of words) {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
    if (name === undefined) names.push(word);
    else if (params.has(name)) throw new InputError(`parameter ${name} is given twice. To sweep it, write ${name}=2,4`);
    else params.set(name, value);
  }
  return { names, params: Object.fromEntries(params) };
}

/** The one name that a command takes. `what` is such as "a policy, such as paging/lru". */
export function onlyName(names: readonly string[], what: string): string {
  if (names.length === 0) throw new InputError(`name ${what}`);
  if (names.length > 1) {
    const advice = 'Parameters are written name=value, and a value with spaces goes in quotes';
    throw new InputError(`unexpected argument "${names[1]}". ${advice}`);
  }
  return names[0];
}

export const Exit = {
  done: 0,
  refuted: 1,
  badInput: 2,
  limit: 3,
  hungUp: 129,
  interrupted: 130,
  pipeClosed: 141,
  terminated: 143,
} as const;

const URGENCY = [Exit.interrupted, Exit.badInput, Exit.refuted, Exit.limit];

/** The exit code of a run whose parts had these. */
export function overallExit(codes: readonly number[]): number {
  return URGENCY.find((code) => codes.includes(code)) ?? Exit.done;
}

export function exitOf(verdict: Verdict | undefined): number {
  if (verdict === 'refuted') return Exit.refuted;
  return verdict === 'inconclusive' ? Exit.limit : Exit.done;
}
