import { accent, atMost, type Line, labelled, pad, type Size, strong, wrap } from '../draw/line.js';
import { commandLines, panel } from '../draw/panel.js';
import { isCharacter } from './keys.js';
import { LineEditor } from './line-editor.js';
import { type Binding, bind, type Pane, type Shell } from './shell.js';

const NAME_WIDTH = 12;

export type FormValues<Name extends string> = Record<Name, string>;

export interface FormField<Name extends string> {
  readonly name: Name;
  /** The arrows go through these, and typing replaces them. */
  choices?(values: FormValues<Name>): readonly string[];
  readonly help: string | ((values: FormValues<Name>) => string);
  /** Returns new values for other fields. Called when the user picks a choice, or leaves the field after typing. */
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
  readonly #editors: LineEditor[];
  #focus = 0;
  #isTyped = false;

  /** If `submit` throws, the form stays open. */
  constructor(
    private readonly shell: Shell,
    private readonly spec: FormSpec<Name>,
    values: FormValues<Name>,
    private readonly submit: (values: FormValues<Name>) => void,
  ) {
    this.#editors = spec.fields.map(({ name }) => new LineEditor(values[name]));
  }

  readonly onType = (key: string): void => {
    // The choices may still be loading.
    const awaitsChoices = this.#field.choices?.(this.#values()).length === 0 && !this.#isTyped;
    if ((this.#isPicking() || awaitsChoices) && isCharacter(key)) this.#editor.text = '';
    this.#isTyped ||= isCharacter(key) || key === 'backspace';
    this.#editor.press(key);
  };

  bindings(): Binding[] {
    const { fields, action } = this.spec;
    const move = (key: string): void => this.#move(key === 'up' || key === 'shift-tab' ? -1 : 1);
    const pick = (key: string): void => this.#pick(key === 'left' ? -1 : 1);
    return [
      bind(['up', 'down', 'tab', 'shift-tab'], 'field', 'go to another field', move, fields.length > 1),
      bind(['left', 'right'], 'choose', 'go through the choices', pick, this.#isPicking()),
      bind(['ctrl-u'], 'clear', 'clear the field', this.onType),
      bind(['enter'], action, action, () => void this.#submit()),
      bind(['esc'], 'cancel', 'cancel', () => this.shell.open()),
    ];
  }

  view(size: Size): Line[] {
    const { title, command } = this.spec;
    const footer = command ? commandLines(command(this.#values()), size.width) : [];
    const rest = { ...size, height: size.height - footer.length };
    return [...panel(rest, title, (inner) => this.#lines(inner)), ...footer];
  }

  get #field(): FormField<Name> {
    return this.spec.fields[this.#focus];
  }

  get #editor(): LineEditor {
    return this.#editors[this.#focus];
  }

  #lines({ width, height }: Size): Line[] {
    const values = this.#values();
    const rows = this.spec.fields.map(({ name }, index): Line => {
      if (index !== this.#focus) return ['  ', ...labelled(name, NAME_WIDTH, values[name])];
      const choice = [accent('◂ '), strong(values[name]), accent(' ▸')];
      const value = this.#isPicking() ? choice : this.#editor.line(width - NAME_WIDTH - 2);
      return [accent(`▸ ${pad(name, NAME_WIDTH)}`), ...value];
    });
    const { help } = this.#field;
    const advice = wrap(typeof help === 'string' ? help : help(values), width);
    return [...rows, [], ...atMost(advice, height - rows.length - 1)];
  }

  #values(): FormValues<Name> {
    return Object.fromEntries(
      this.spec.fields.map(({ name }, index) => [name, this.#editors[index].text.trim()]),
    ) as FormValues<Name>;
  }

  #choices(): readonly string[] {
    return this.#field.choices?.(this.#values()) ?? [];
  }

  #isPicking(): boolean {
    const { text } = this.#editor;
    const choices = this.#choices();
    return choices.length > 0 && (text === '' || (!this.#isTyped && choices.includes(text)));
  }

  #pick(step: number): void {
    const choices = this.#choices();
    this.#editor.text = choices.at((choices.indexOf(this.#editor.text) + step) % choices.length) ?? '';
    void this.#applyChange();
  }

  #move(step: number): void {
    if (this.#isTyped) void this.#applyChange();
    this.#focus = (this.#focus + step + this.#editors.length) % this.#editors.length;
  }

  async #applyChange(): Promise<void> {
    this.#isTyped = false;
    const before = this.#values();
    const changed = this.#field.onChange?.(before) ?? {};
    const changes: Partial<FormValues<Name>> = changed instanceof Promise ? await changed : changed;
    for (const [index, { name }] of this.spec.fields.entries()) {
      const [editor, change] = [this.#editors[index], changes[name]];
      // The user may have typed there while a file was loading.
      if (change !== undefined && editor.text.trim() === before[name]) editor.text = change;
    }
    this.shell.redraw.now();
  }

  async #submit(): Promise<void> {
    try {
      if (this.#isTyped && this.#field.onChange) await this.#applyChange();
      this.shell.open();
      this.submit(this.#values());
    } catch (thrown) {
      this.shell.open(this);
      this.shell.fail(thrown);
    }
    this.shell.redraw.now();
  }
}
