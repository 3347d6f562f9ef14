import type { ReplaySource, SavedReplay } from '../../commands/replay/replay-source.js';
import { EXPORT_FORMATS, EXPORT_VIEWS, type ExportFormat, VIEW_NAMES } from '../../io/export/formats.js';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import type { Choice } from './choices.js';
import { destinationField, overwriteGuard } from './file-forms.js';
import { Form, type FormField, type FormValues } from './form.js';
import { JobRun } from './job-run.js';
import { type Binding, bind, type Shell } from './shell.js';
import { oneOf } from './subject-values.js';

type Format = ExportFormat | 'lean';
type View = keyof typeof EXPORT_VIEWS;
type ExportKind = Entry['kind'] | 'sweep' | 'report';
type Values = FormValues<'what' | 'format' | 'view' | 'file'>;

/** Something that a screen can export. */
export interface Exportable {
  /** How the form calls it, if there are several. */
  readonly name: string;
  readonly kind: ExportKind;
  /** A sweep or a report is the whole of the file. */
  readonly source: ReplaySource;
  /** Picks a randomized policy's run. */
  readonly seed?: number;
  /** The user's files that a report is about. */
  readonly claimFiles?: string[];
}

interface FormatUse {
  readonly summary: string;
  readonly fits: readonly ExportKind[];
  readonly ending?: string;
}

const WITNESSES: readonly ExportKind[] = ['witness', 'ratio'];
const MEASUREMENTS: readonly ExportKind[] = ['trace', 'markov', 'sweep'];

/** Every format of the export job, the most generally useful first. */
const FORMATS: Record<Format, FormatUse> = {
  html: { summary: 'a page that needs no network', fits: [...WITNESSES, ...MEASUREMENTS, 'game', 'report'] },
  svg: { summary: 'a figure', fits: [...WITNESSES, ...MEASUREMENTS] },
  tex: { summary: 'a table for LaTeX', fits: [...WITNESSES, ...MEASUREMENTS, 'game'] },
  csv: { summary: 'a table for a spreadsheet', fits: [...WITNESSES, ...MEASUREMENTS, 'game'] },
  dot: { summary: "the adversary's strategy, for Graphviz", fits: ['game'] },
  trace: { summary: 'the requests, one on each line', fits: WITNESSES, ending: '.txt' },
  lean: { summary: 'a folder with a proof in Lean', fits: [...WITNESSES, 'game'], ending: '-lean' },
};

const USUAL_VIEW = 'usual';

const VIEWS: Record<View, FormatUse> = {
  rules: { summary: "the policy's strategy, as a table of rules", fits: ['game', 'markov'] },
  grid: { summary: 'policies by parameter', fits: ['sweep'] },
  graph: { summary: "the strategy's states, and not its tree", fits: ['game'] },
};

/** `exportables` may throw, to say why there is nothing yet. */
export function exportBinding(shell: Shell, help: string, exportables: () => Exportable[], isEnabled = true): Binding {
  return bind(['E'], 'export', help, () => askWhereToExport(shell, exportables()), isEnabled);
}

function askWhereToExport(shell: Shell, exportables: readonly Exportable[]): void {
  const chosen = ({ what }: Values): Exportable => exportables.find(({ name }) => name === what) ?? exportables[0];
  const viewsOf = (values: Values): View[] => viewsFor(chosen(values).kind, values.format);
  const suggested = (values: Values): Partial<Values> => {
    const formats = formatsFor(chosen(values).kind);
    const format = formats.find((each) => each === values.format) ?? formats[0];
    return { format, view: USUAL_VIEW, file: chosen(values).kind + endingOf(format) };
  };
  const fields: FormField<keyof Values>[] = [
    {
      name: 'what',
      isShown: () => exportables.length > 1,
      choices: () => exportables.map(({ name }) => name),
      help: `One of: ${exportables.map(({ name }) => name).join(', ')}.`,
      onChange: suggested,
    },
    {
      name: 'format',
      choices: (values) => formatsFor(chosen(values).kind).map(choiceOf),
      help: (values) =>
        formatsFor(chosen(values).kind)
          .map((format) => `${format.padEnd(6)} ${FORMATS[format].summary}`)
          .join('\n'),
      onChange: ({ format, file }) =>
        Object.hasOwn(FORMATS, format)
          ? { view: USUAL_VIEW, file: file.replace(/\.\w+$|-lean$|$/, endingOf(format as Format)) }
          : {},
    },
    {
      name: 'view',
      isShown: (values) => viewsOf(values).length > 0,
      choices: (values) => [USUAL_VIEW, ...viewsOf(values).map((value) => ({ value, summary: VIEWS[value].summary }))],
      help: (values) =>
        viewsOf(values)
          .map((view) => `In place of the usual one, ${view}: ${VIEWS[view].summary}.`)
          .join('\n'),
    },
    destinationField(/./, 'Where to write it. If that exists, you are asked first.'),
  ];
  const allowed = overwriteGuard();
  const submit = (values: Values): void => {
    oneOf(
      'thing to export',
      values.what,
      exportables.map(({ name }) => name),
    );
    const format = oneOf('format', values.format, formatsFor(chosen(values).kind));
    const named = formatOfName(values.file);
    if (named !== undefined && named !== format) {
      throw new InputError(`the format is ${format}, but the file ends in .${named}. Change one of them`);
    }
    oneOf('view', values.view, [USUAL_VIEW, ...viewsOf(values)]);
    const view = viewsOf(values).find((each) => each === values.view);
    runExport(shell, chosen(values), format, view, allowed(values.file)).catch(shell.fail);
  };
  const first = { what: exportables[0].name, format: '', view: '', file: '' };
  shell.open(new Form(shell, { title: 'Export', fields, action: 'export' }, { ...first, ...suggested(first) }, submit));
}

function formatsFor(kind: ExportKind): Format[] {
  return (Object.keys(FORMATS) as Format[]).filter((format) => FORMATS[format].fits.includes(kind));
}

function viewsFor(kind: ExportKind, format: string): View[] {
  return VIEW_NAMES.filter(
    (view) => VIEWS[view].fits.includes(kind) && EXPORT_VIEWS[view].some((each) => each === format),
  );
}

function choiceOf(format: Format): Choice {
  return { value: format, summary: FORMATS[format].summary };
}

function endingOf(format: Format): string {
  return FORMATS[format].ending ?? `.${format}`;
}

function formatOfName(file: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find((format) => file.toLowerCase().endsWith(`.${format}`));
}

async function runExport(shell: Shell, what: Exportable, to: Format, as: View | undefined, out: string): Promise<void> {
  const { kind, source, seed, claimFiles } = what;
  shell.notify(`exporting to ${out}…`);
  const { index, claims, part, ...saved } = await onFile(shell, source);
  const entry = kind === 'sweep' || kind === 'report' ? undefined : index + 1;
  const options = { ...saved, out, entry, evidenceFor: claims === undefined ? undefined : { claims, part } };
  const report = (caveat?: string): void => shell.notify(`saved ${out}${caveat ? `. ${caveat}` : ''}`);
  if (to === 'lean') {
    new JobRun(shell, 'lean', options, (event) => {
      if ('line' in event) report(event.line.omitted && `Left out: ${event.line.omitted.join('; ')}`);
    });
  } else {
    new JobRun(shell, 'export', { ...options, to, as, seed, claims: claimFiles }, (event) => {
      if ('line' in event) report(event.line.unchecked && `It is marked as unchecked, since ${event.line.unchecked}`);
    });
  }
}

/** The export job reads a saved file. */
async function onFile(shell: Shell, source: ReplaySource): Promise<SavedReplay> {
  if ('file' in source) return source;
  const out = shell.scratchPath('witness.json');
  await shell.jobs.ask('save', { ...source, out });
  const { policy, problem, claims, part }: Partial<SavedReplay> = 'against' in source ? source.against : source;
  return { file: out, index: 0, policy, problem, claims, part };
}
