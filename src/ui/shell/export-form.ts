import type { ReplaySource, SavedReplay } from '../../commands/replay/replay-source.js';
import { EXPORT_FORMATS, type ExportFormat } from '../../io/export/formats.js';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import type { Choice } from './choices.js';
import { destinationField, overwriteGuard } from './file-forms.js';
import { Form, type FormField, type FormValues } from './form.js';
import { JobRun } from './job-run.js';
import { type Binding, bind, type Shell } from './shell.js';
import { oneOf } from './subject-values.js';

type Format = ExportFormat | 'lean';
type ExportKind = Entry['kind'] | 'sweep' | 'report';
type Values = FormValues<'what' | 'format' | 'file'>;

/** Something that a screen can export. */
export interface Exportable {
  /** How the form calls it, if there are several. */
  readonly name: string;
  readonly kind: ExportKind;
  /** A sweep or a report is the whole of the file. */
  readonly source: ReplaySource;
  /** Picks a randomized policy's run. */
  readonly seed?: number;
}

interface FormatUse {
  readonly summary: string;
  readonly fits: readonly ExportKind[];
  readonly ending?: string;
}

const FORMATS: Record<Format | 'html', FormatUse> = {
  html: { summary: 'a page that needs no network', fits: ['witness', 'ratio', 'game', 'trace', 'sweep', 'report'] },
  svg: { summary: 'a figure', fits: ['witness', 'ratio', 'trace', 'sweep'] },
  tex: { summary: 'a table for LaTeX', fits: ['witness', 'ratio', 'game', 'trace', 'sweep'] },
  csv: { summary: 'a table for a spreadsheet', fits: ['witness', 'ratio', 'game', 'trace', 'sweep'] },
  dot: { summary: 'the strategy, for Graphviz', fits: ['game'] },
  trace: { summary: 'the requests, one on each line', fits: ['witness', 'ratio'], ending: '.txt' },
  lean: { summary: 'a folder with a proof in Lean', fits: ['witness', 'ratio', 'game'], ending: '-lean' },
};

/** `exportables` may throw, to say why there is nothing yet. */
export function exportBinding(shell: Shell, help: string, exportables: () => Exportable[], isEnabled = true): Binding {
  return bind(['E'], 'export', help, () => askWhereToExport(shell, exportables()), isEnabled);
}

function askWhereToExport(shell: Shell, exportables: readonly Exportable[]): void {
  if (formatsFor(exportables[0].kind).length === 0) throw new InputError('no format fits it');
  const chosen = ({ what }: Values): Exportable => exportables.find(({ name }) => name === what) ?? exportables[0];
  const suggested = (values: Values): Partial<Values> => {
    const formats = formatsFor(chosen(values).kind);
    const format = formats.find((each) => each === values.format) ?? formats[0];
    return { format, file: chosen(values).kind + endingOf(format) };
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
        Object.hasOwn(FORMATS, format) ? { file: file.replace(/\.\w+$|-lean$|$/, endingOf(format as Format)) } : {},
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
    runExport(shell, chosen(values), format, allowed(values.file)).catch(shell.fail);
  };
  const first = { what: exportables[0].name, format: '', file: '' };
  shell.open(new Form(shell, { title: 'Export', fields, action: 'export' }, { ...first, ...suggested(first) }, submit));
}

function formatsFor(kind: ExportKind): Format[] {
  return [...EXPORT_FORMATS, 'lean' as const].filter((format) => FORMATS[format].fits.includes(kind));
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

async function runExport(shell: Shell, { kind, source, seed }: Exportable, to: Format, out: string): Promise<void> {
  shell.notify(`exporting to ${out}…`);
  const { index, ...saved } = await onFile(shell, source);
  const options = { ...saved, out, entry: kind === 'sweep' || kind === 'report' ? undefined : index + 1 };
  const report = (caveat?: string): void => shell.notify(`saved ${out}${caveat ? `. ${caveat}` : ''}`);
  if (to === 'lean') {
    new JobRun(shell, 'lean', options, (event) => {
      if ('line' in event) report(event.line.omitted && `Left out: ${event.line.omitted.join('; ')}`);
    });
  } else {
    new JobRun(shell, 'export', { ...options, to, seed }, (event) => {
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
