import { accent, atMost, dim, type Line, labelled, pad, type Size, wrap } from '../draw/line.js';
import { commandLines, panel } from '../draw/panel.js';
import { windowStart } from '../draw/table.js';
import type { Choice } from './choices.js';
import { FieldInput, type ListOptions } from './field-input.js';
import { type Binding, bind, type Pane, type Shell } from './shell.js';

const NAME_WIDTH = 12;
/** The fields scroll, so that a list or a field's help always has this many rows. */
const LEAST_ROWS_BELOW = 5;

export type FormValues<Name extends string> = Record<Name, string>;

export interface FormField<Name extends string> extends ListOptions {
  readonly name: Name;
  /** The list that opens when the field is edited. What is typed filters it, and need not be in it. */
  choices?(values: FormValues<Name>, typed: string): readonly (string | Choice)[];
  readonly help: string | ((values: FormValues<Name>) => string);
  /** Whether the field applies. One that does not is hidden, and keeps its value. */
  isShown?(values: FormValues<Name>): boolean;
  /** Throws if the form cannot be submitted with this value. */
  check?(values: FormValues<Name>): void;
  /** Returns new values for other fields. Called when the user has finished changing this one. */
  onChange?(values: FormValues<Name>): Partial<FormValues<Name>> | Promise<Partial<FormValues<Name>>>;
}

export interface FormSpec<Name extends string> {
  readonly title: string;
  readonly fields: readonly FormField<Name>[];
  /** What Enter does, in a word. */
  readonly action: string;
  /** The equivalent command line. */
  command?(values: FormValues<Name>): string;
}

export class Form<Name extends string> implements Pane {
  readonly #inputs: Record<Name, FieldInput>;
  #field: FormField<Name>;
  /** The text of that field when the other fields last followed it. */
  #applied: string;

  /** If `submit` throws, the form stays open. */
  constructor(
    private readonly shell: Shell,
    private readonly spec: FormSpec<Name>,
    values: FormValues<Name>,
    private readonly submit: (values: FormValues<Name>) => void,
  ) {
    const inputOf = (field: FormField<Name>): FieldInput =>
      new FieldInput(values[field.name], field.choices && ((typed) => this.#choices(field, typed)), field);
    this.#inputs = Object.fromEntries(spec.fields.map((field) => [field.name, inputOf(field)])) as Record<
      Name,
      FieldInput
    >;
    [this.#field] = this.#shownFields();
    this.#applied = this.#input.text;
  }

  readonly onType = (key: string): void => this.#input.press(key);

  bindings(): Binding[] {
    const { action } = this.spec;
    const input = this.#input;
    const { matches, marked } = input;
    const canMark = matches.length > (marked === undefined ? 0 : 1);
    const stepOf = (key: string): 1 | -1 => (key === 'up' || key === 'shift-tab' ? -1 : 1);
    const fieldKeys = [...(canMark ? [] : ['up', 'down']), 'tab', 'shift-tab'];
    const editLabel = this.#field.choices && !input.isEditing ? 'list' : 'edit';
    const edit = bind(['right'], editLabel, 'edit the text', this.onType, input.isSelected);
    return [
      bind(['enter'], input.wouldTake ? 'choose' : action, action, () => this.#enter()),
      bind(['up', 'down'], 'list', 'go through the list', (key) => input.moveMark(stepOf(key)), canMark),
      bind(fieldKeys, 'field', 'go to another field', (key) => this.#move(stepOf(key)), this.spec.fields.length > 1),
      { ...edit, shown: '→' },
      bind(['esc'], 'close list', 'close the list', () => this.#finishField(), matches.length > 0),
      bind(['esc'], 'cancel', 'cancel', () => this.shell.open(), matches.length === 0),
      bind(['ctrl-u'], 'clear', 'clear the field', this.onType),
    ];
  }

  view(size: Size): Line[] {
    const { title, command } = this.spec;
    const footer = command ? commandLines(command(this.#values()), size.width) : [];
    const rest = { ...size, height: size.height - footer.length };
    const fields = this.#shownFields();
    const place = fields.length > 1 ? [dim(`${fields.indexOf(this.#field) + 1}/${fields.length}`)] : [];
    return [...panel(rest, title, (inner) => this.#lines(inner), place), ...footer];
  }

  get #input(): FieldInput {
    return this.#inputs[this.#field.name];
  }

  #lines({ width, height }: Size): Line[] {
    const values = this.#values();
    const fields = this.#shownFields();
    const room = Math.max(1, height - LEAST_ROWS_BELOW - 1);
    const first = windowStart(fields.indexOf(this.#field), fields.length, room);
    const rows = fields.slice(first, first + room).map(({ name }): Line => {
      if (name !== this.#field.name) return ['  ', ...labelled(name, NAME_WIDTH, values[name])];
      return [accent(`▸ ${pad(name, NAME_WIDTH)}`), ...this.#input.line(width - NAME_WIDTH - 2)];
    });
    const below = { width, height: height - rows.length - 1 };
    const list = this.#input.listLines(below);
    const { help } = this.#field;
    const advice = atMost(wrap(typeof help === 'string' ? help : help(values), width), below.height);
    const more = first + room < fields.length ? [dim('  ↓ more')] : [];
    return [...rows, more, ...(list.length > 0 ? list : advice)];
  }

  #values(): FormValues<Name> {
    return Object.fromEntries(this.spec.fields.map(({ name }) => [name, this.#inputs[name].text])) as FormValues<Name>;
  }

  #shownFields(): FormField<Name>[] {
    const values = this.#values();
    return this.spec.fields.filter((field) => field.isShown?.(values) ?? true);
  }

  #choices(field: FormField<Name>, typed: string): Choice[] {
    const choices = field.choices?.(this.#values(), typed) ?? [];
    return choices.map((choice) => (typeof choice === 'string' ? { value: choice } : choice));
  }

  /** With an entry marked, Enter takes it. It submits only if that is what the field already says. */
  #enter(): void {
    const isFolder = this.#input.marked?.isPartial;
    const wasTaken = this.#input.takeMarked();
    if (isFolder) return;
    void (wasTaken ? this.#finishField() : this.#submit());
  }

  #move(step: number): void {
    const isFolder = this.#input.marked?.isPartial;
    if (this.#input.takeMarked() && isFolder) return;
    void this.#finishField();
    const fields = this.#shownFields();
    this.#field = fields[(fields.indexOf(this.#field) + step + fields.length) % fields.length];
    this.#applied = this.#input.text;
  }

  /** Closes the list, and lets the other fields follow. It returns a promise only if they must wait for a file. */
  #finishField(): Promise<void> | undefined {
    const before = this.#values();
    this.#input.close();
    if (this.#input.text === this.#applied) return undefined;
    this.#applied = this.#input.text;
    const apply = (changes: Partial<FormValues<Name>>): undefined => {
      for (const { name } of this.spec.fields) {
        const [input, change] = [this.#inputs[name], changes[name]];
        // The user may have typed there while a file was loading.
        if (change !== undefined && input.text === before[name]) input.text = change;
      }
      this.shell.redraw.now();
    };
    const changes = this.#field.onChange?.(before) ?? {};
    return changes instanceof Promise ? changes.then(apply) : apply(changes);
  }

  async #submit(): Promise<void> {
    try {
      const loading = this.#finishField();
      if (loading !== undefined) await loading;
      for (const field of this.#shownFields()) field.check?.(this.#values());
      this.shell.open();
      this.submit(this.#values());
    } catch (thrown) {
      this.shell.open(this);
      this.shell.fail(thrown);
    }
    this.shell.redraw.now();
  }
}
