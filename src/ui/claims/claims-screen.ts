import { join } from 'node:path';
import type { ReactNode } from 'react';
import { verdictText } from '../../claims/line-text.js';
import { labelOf } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { commandLine } from '../../io/text/command-line.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import { type Line, type Size, wrap } from '../draw/line.js';
import { Form } from '../shell/form.js';
import { type Binding, listBinding } from '../shell/keys.js';
import { LineEditor } from '../shell/line-editor.js';
import { Page } from '../shell/page.js';
import type { Screen, Shell } from '../shell/shell.js';
import { paramsOf, wordsOf } from '../shell/subject-fields.js';
import { Work, workBindings } from '../shell/work.js';
import { Checklist, lineVerdict } from './checklist.js';
import { CLAIMS_FORM, type Selection } from './claims-form.js';
import { claimsView, findingLines } from './claims-view.js';

export interface Claim {
  readonly name: string;
  readonly paper: string;
  readonly shortName: string;
  readonly checks: readonly DescribedCheck[];
}

export class ClaimsScreen implements Screen {
  readonly title = 'Claims';
  readonly purpose =
    "The papers' theorems, checked as you watch. The number line has the achieved ratio ● between the claimed bounds [ and ]. Signs: ✓ proved or confirmed, ~ unrefuted, ✗ refuted, ? inconclusive, - skipped, ● running, · waiting.";
  readonly filter = new LineEditor();
  selection = CLAIMS_FORM.values;
  checks: readonly DescribedCheck[] = [];
  checklist = new Checklist();
  work?: Work<'claims'>;
  isFiltering = false;
  isInGrid = false;
  #all: Claim[] = [];
  #chosen?: string;
  #row = 0;
  #folder = '';

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.work?.status === 'running';
  }

  /** Each word of the filter must be in the name or a statement, or start one of the claim's verdicts. */
  get claims(): Claim[] {
    const words = wordsOf(this.filter.text.toLowerCase());
    if (words.length === 0) return this.#all;
    return this.#all.filter(({ name, checks }) => {
      const text = [name, ...new Set(checks.flatMap(({ statements }) => statements))].join(' ').toLowerCase();
      const lines = checks.flatMap(({ heading }) => this.checklist.lineOf(heading) ?? []);
      const verdicts = lines.flatMap((line) => verdictText(line).split(/\W+/));
      return words.every((word) => text.includes(word) || verdicts.some((verdict) => verdict.startsWith(word)));
    });
  }

  get claim(): Claim | undefined {
    const { claims } = this;
    return claims.find(({ name }) => name === this.#chosen) ?? claims[0];
  }

  get row(): number {
    return Math.min(this.#row, (this.claim?.checks.length ?? 1) - 1);
  }

  get typist(): Screen['typist'] {
    return this.isFiltering ? (key) => this.filter.press(key) : undefined;
  }

  show(): void {
    if (this.work === undefined) this.#start(this.selection);
  }

  view(size: Size): ReactNode {
    return claimsView(this, size);
  }

  bindings(): Binding[] {
    const { claims, claim, isInGrid, shell } = this;
    const clear = { keys: ['esc'], label: 'clear', help: 'clear the filter', run: () => this.#setFiltering(false, '') };
    if (this.isFiltering)
      return [
        { keys: ['enter', 'down'], label: 'keep', help: 'keep the filter', run: () => this.#setFiltering(false) },
        clear,
      ];

    const move = isInGrid
      ? listBinding('point', this.row, claim?.checks.length ?? 0, (row) => this.#choose(claim, row))
      : listBinding('claim', claim ? claims.indexOf(claim) : 0, claims.length, (index) =>
          this.#choose(claims[index], 0),
        );
    const focus = (key: string): void => {
      this.isInGrid = key === 'right' || key === 'l';
    };
    const edit = (): void =>
      shell.open(new Form(shell, { ...CLAIMS_FORM, values: this.selection, submit: (values) => this.#start(values) }));
    const [shown, label] = isInGrid ? ['←', 'list'] : ['→', 'grid'];
    const when = claim !== undefined;
    return [
      move,
      { keys: ['left', 'right', 'h', 'l'], shown, label, help: 'move between the list and the grid', run: focus },
      {
        keys: ['enter'],
        label: 'evidence',
        help: 'open a witness, a game or a finding',
        when,
        run: () => this.#open(),
      },
      {
        keys: ['/'],
        label: 'filter',
        help: 'filter by name, statement or verdict',
        run: () => this.#setFiltering(true),
      },
      { ...clear, when: this.filter.text !== '' },
      { keys: ['e'], label: 'edit', help: 'check your own claim file, other parameters or the deep grids', run: edit },
      { keys: ['i'], label: 'details', help: 'read the statement and the finding', when, run: () => this.#explain() },
      ...workBindings(this.work),
      { keys: ['r'], label: 'again', help: 'check again, with your files as they are', run: () => this.#start() },
    ];
  }

  get #check(): DescribedCheck {
    return (this.claim as Claim).checks[this.row];
  }

  #choose(claim: Claim | undefined, row: number): void {
    [this.#chosen, this.#row] = [claim?.name, row];
  }

  #setFiltering(isFiltering: boolean, text = this.filter.text): void {
    [this.isFiltering, this.filter.text, this.isInGrid] = [isFiltering, text, false];
  }

  #start(selection: Selection = this.selection): void {
    const params = paramsOf(selection.parameters);
    this.work?.abandon();
    [this.selection, this.checks, this.#all, this.checklist] = [selection, [], [], new Checklist()];
    this.#folder = this.shell.scratchPath('evidence');
    const options = { claims: wordsOf(selection.claims), params, deep: selection.grids === 'deep', out: this.#folder };
    this.work = new Work(this.shell, 'claims', options, {
      line: (line) => ('checks' in line ? this.#plan(line.checks) : this.checklist.finish(line)),
      progress: (progress) => this.checklist.advance(progress),
      end: () => this.checklist.halt(),
    });
  }

  #plan(checks: readonly DescribedCheck[]): void {
    this.checks = checks;
    this.#all = [...new Set(checks.map(({ heading }) => heading.claim))].map((name) => {
      const [paper, shortName] = pluginPathOf(name) ? ['your files', name] : name.split('/');
      return { name, paper, shortName, checks: checks.filter(({ heading }) => heading.claim === name) };
    });
  }

  #open(): void {
    const { heading } = this.#check;
    const file = this.checklist.lineOf(heading)?.file;
    if (file === undefined) this.#explain();
    else this.shell.replay({ file: join(this.#folder, file), index: 0, claims: heading.claim, part: heading.part });
  }

  #explain(): void {
    const check = this.#check;
    const label = labelOf(check.heading);
    const command = this.selection.grids === 'deep' ? `${label} --deep` : label;
    const linesFor = (width: number): Line[] => {
      const line = this.checklist.lineOf(check.heading);
      const statement = [...wrap(check.statements.join('\n'), width), ...wrap(check.source ?? '', width, 'dim')];
      const finding = [[line && lineVerdict(line)], ...findingLines(check, line, width)];
      return [
        ...statement,
        [],
        ...finding,
        [],
        ...wrap(`$ ${commandLine(['verify', ...wordsOf(command)])}`, width, 'accent'),
      ];
    };
    this.shell.open(new Page(this.shell, label, linesFor));
  }
}
