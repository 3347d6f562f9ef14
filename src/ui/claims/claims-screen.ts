import { verdictText } from '../../claims/line-text.js';
import { labelOf } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { InputError } from '../../kernel/errors.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import { type Line, type Size, wrap } from '../draw/line.js';
import { type Exportable, exportBinding } from '../shell/export-form.js';
import type { FormSpec } from '../shell/form.js';
import { JobRun, jobBindings } from '../shell/job-run.js';
import { JobScreen } from '../shell/job-screen.js';
import { LineEditor } from '../shell/line-editor.js';
import { type Binding, bind, listBinding, type Screen } from '../shell/shell.js';
import { oneOf, paramsOf, wordsOf } from '../shell/subject-values.js';
import { showText } from '../shell/text-dialog.js';
import { Checklist, lineVerdict } from './checklist.js';
import { claimsForm, GRIDS, type ClaimsSettings as Settings, verifyCommand } from './claims-form.js';
import { claimsView, findingLines, type ListedClaim, leanLines } from './claims-view.js';
import { openEvidence } from './open-evidence.js';

export class ClaimsScreen extends JobScreen<keyof Settings> implements Screen {
  readonly title = 'Claims';
  readonly purpose =
    "The papers' theorems, checked as you watch. The number line has the achieved ratio ● between the claimed bounds [ and ]. Signs: ✓ proved or confirmed, ~ unrefuted, ✗ refuted, ? inconclusive, - skipped, ● running, · waiting.";
  readonly filter = new LineEditor();
  settings: Settings = { claims: '', parameters: '', grids: 'quick' };
  checklist = new Checklist();
  isFiltering = false;
  isInGrid = false;
  #all: ListedClaim[] = [];
  #chosen?: string;
  /** Undefined until the user picks one. */
  #row?: number;
  #folder = '';

  /** Those that match the filter: each of its words is in the name or a statement, or starts a verdict. */
  get claims(): ListedClaim[] {
    const words = wordsOf(this.filter.text.toLowerCase());
    if (words.length === 0) return this.#all;
    return this.#all.filter(({ name, checks }) => {
      const text = [name, ...new Set(checks.flatMap(({ statements }) => statements))].join(' ').toLowerCase();
      const verdicts = this.checklist.linesOf(checks).flatMap((line) => verdictText(line).split(/\W+/));
      return words.every((word) => text.includes(word) || verdicts.some((verdict) => verdict.startsWith(word)));
    });
  }

  get claim(): ListedClaim | undefined {
    const { claims } = this;
    return claims.find(({ name }) => name === this.#chosen) ?? claims[0];
  }

  /** A claim opens on its first failing row. */
  get row(): number {
    const { name, checks = [] } = this.claim ?? {};
    const picked = name === this.#chosen ? this.#row : undefined;
    return Math.max(0, Math.min(picked ?? this.checklist.firstFailing(checks), checks.length - 1));
  }

  get onType(): Screen['onType'] {
    return this.isFiltering ? (key) => this.filter.press(key) : undefined;
  }

  show(): void {
    if (this.run === undefined) this.start();
  }

  view(size: Size): Line[] {
    return claimsView(this, size);
  }

  bindings(): Binding[] {
    const { claims, claim, isInGrid } = this;
    const clear = bind(['esc'], 'clear', 'clear the filter', () => this.#setFiltering(false, ''));
    const keep = bind(['enter', 'down'], 'keep', 'keep the filter', () => this.#setFiltering(false));
    if (this.isFiltering) return [keep, clear];

    const focus = (key: string): void => {
      this.isInGrid = key === 'right' || key === 'l';
    };
    const [shown, label] = isInGrid ? ['←', 'list'] : ['→', 'grid'];
    return [
      isInGrid
        ? listBinding('point', this.row, claim?.checks.length ?? 0, (row) => this.#choose(claim, row))
        : listBinding('claim', claim ? claims.indexOf(claim) : 0, claims.length, (at) => this.#choose(claims[at])),
      { ...bind(['left', 'right', 'h', 'l'], label, 'move between the list and the grid', focus), shown },
      bind(['enter'], 'evidence', 'step through the evidence, or else play', () => this.#open(), !!claim),
      bind(['/'], 'filter', 'filter by name, statement or verdict', () => this.#setFiltering(true)),
      { ...clear, isEnabled: this.filter.text !== '' },
      this.editBinding('check your own claim file, other parameters or the deep grids'),
      bind(['i'], 'details', 'read the statement and the finding', () => this.#explain(), !!claim),
      exportBinding(this.shell, 'export the report once the checks have ended', () => this.#exportables(), !!claim),
      ...jobBindings(this.run),
      this.startBinding('check again, with your files as they are'),
    ];
  }

  protected form(): FormSpec<keyof Settings> {
    return claimsForm(this.shell.catalogue);
  }

  protected launch({ claims, parameters, grids }: Settings): JobRun {
    const options = {
      claims: wordsOf(claims),
      params: paramsOf(parameters),
      deep: oneOf('grid', grids, Object.keys(GRIDS)) === 'deep',
    };
    [this.#all, this.checklist, this.#folder] = [[], new Checklist(), this.shell.scratchPath('evidence')];
    return new JobRun(this.shell, 'claims', { ...options, out: this.#folder }, (event) => {
      if ('end' in event) this.checklist.halt();
      else if ('progress' in event) this.checklist.advance(event.progress);
      else if ('checks' in event.line) this.#plan(event.line.checks);
      else this.checklist.finish(event.line);
    });
  }

  get #check(): DescribedCheck {
    return (this.claim as ListedClaim).checks[this.row];
  }

  #choose(claim: ListedClaim | undefined, row?: number): void {
    [this.#chosen, this.#row] = [claim?.name, row];
  }

  #setFiltering(isFiltering: boolean, text = this.filter.text): void {
    [this.isFiltering, this.filter.text, this.isInGrid] = [isFiltering, text, false];
  }

  #plan(checks: readonly DescribedCheck[]): void {
    this.checklist.headings = checks.map(({ heading }) => heading);
    this.#all = [...new Set(checks.map(({ heading }) => heading.claim))].map((name) => {
      const [paper, shortName] = pluginPathOf(name) ? ['your files', name] : name.split('/');
      return { name, paper, shortName, checks: checks.filter(({ heading }) => heading.claim === name) };
    });
  }

  #open(): void {
    const { heading, game } = this.#check;
    const line = this.checklist.lineOf(heading);
    if (line === undefined || game === undefined) this.#explain();
    else openEvidence(this.shell, line, game, this.#folder);
  }

  #exportables(): Exportable[] {
    if (this.run?.isActive)
      throw new InputError('the report is written when the checks end. Wait, or stop them with c');
    if (this.checklist.lines.length === 0) throw new InputError('no check was finished, so there is no report');
    const claimFiles = this.#all.flatMap(({ name }) => pluginPathOf(name) ?? []);
    return [{ name: 'the report', kind: 'report', source: { file: this.#folder, index: 0 }, claimFiles }];
  }

  #explain(): void {
    const check = this.#check;
    const label = labelOf(check.heading);
    const command = verifyCommand({ claims: label, parameters: '', grids: this.settings.grids });
    showText(this.shell, label, (width) => {
      const line = this.checklist.lineOf(check.heading);
      const statement = [...wrap(check.statements.join('\n'), width), ...wrap(check.source ?? '', width, 'dim')];
      const finding = [[line && lineVerdict(line)], ...findingLines(check, line, width)];
      const theorems = leanLines(this.claim as ListedClaim, width);
      return [...statement, [], ...finding, [], ...theorems, ...wrap(`$ ${command}`, width, 'accent')];
    });
  }
}
