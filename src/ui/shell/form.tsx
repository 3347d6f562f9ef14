import type { ReactNode } from 'react';
import { accent, atMost, dim, type Line, pad, type Size, strong, wrap } from '../draw/line.js';
import { commandLines, inside, Panel, Rows } from '../draw/panel.js';
import { type Binding, isCharacter } from './keys.js';
import { LineEditor } from './line-editor.js';
import type { Pane, Shell } from './shell.js';

const NAME_WIDTH = 12;

export type Values<Name extends string> = Record<Name, string>;

export interface Field<Name extends string> {
  readonly name: Name;
  /** The arrows go through these, and typing replaces them. */
  choices?(values: Values<Name>): readonly string[];
  help(values: Values<Name>): string;
  /** Once the user has picked a choice or left what they typed: how the other fields follow. */
  settle?(values: Values<Name>): Partial<Values<Name>> | Promise<Partial<Values<Name>>>;
}

export interface FormSpec<Name extends string> {
  readonly title: string;
  readonly fields: readonly Field<Name>[];
  readonly values: Values<Name>;
  /** What Enter does, in a word. */
  readonly action: string;
  /** The equivalent command line. */
  command?(values: Values<Name>): string;
  /** If it throws, the form stays open. */
  submit(values: Values<Name>): void;
}

export class Form<Name extends string> implements Pane {
  readonly #editors: LineEditor[];
  #focus = 0;
  #isTyped = false;

  constructor(
    private readonly shell: Shell,
    private readonly spec: FormSpec<Name>,
  ) {
    this.#editors = spec.fields.map(({ name }) => new LineEditor(spec.values[name]));
  }

  readonly typist = (key: string): void => {
    // The choices may still be on their way.
    const awaitsChoices = this.spec.fields[this.#focus].choices?.(this.#values()).length === 0 && !this.#isTyped;
    if ((this.#isPicking() || awaitsChoices) && isCharacter(key)) this.#editors[this.#focus].text = '';
    this.#isTyped ||= isCharacter(key) || key === 'backspace';
    this.#editors[this.#focus].press(key);
  };

  bindings(): Binding[] {
    const { fields, action } = this.spec;
    const move = (key: string): void => this.#move(key === 'up' || key === 'shift-tab' ? -1 : 1);
    const pick = (key: string): void => this.#pick(key === 'left' ? -1 : 1);
    return [
      {
        keys: ['up', 'down', 'tab', 'shift-tab'],
        shown: '↑↓',
        label: 'field',
        help: 'go to another field',
        when: fields.length > 1,
        run: move,
      },
      {
        keys: ['left', 'right'],
        shown: '←→',
        label: 'choose',
        help: 'go through the choices',
        when: this.#isPicking(),
        run: pick,
      },
      { keys: ['ctrl-u'], label: 'clear', help: 'clear the field', run: this.typist },
      { keys: ['enter'], label: action, help: action, run: () => void this.#submit() },
      { keys: ['esc'], label: 'cancel', help: 'cancel', run: () => this.shell.open() },
    ];
  }

  view(size: Size): ReactNode {
    const { title, fields, command } = this.spec;
    const values = this.#values();
    const ending = command ? commandLines(command(values), size.width) : [];
    const panel = { ...size, height: size.height - ending.length };
    const { width, height } = inside(panel);
    const rows = fields.map(({ name }, index): Line => {
      if (index !== this.#focus) return ['  ', dim(pad(name, NAME_WIDTH)), values[name]];
      const choice = [accent('◂ '), strong(values[name]), accent(' ▸')];
      return [
        accent(`▸ ${pad(name, NAME_WIDTH)}`),
        ...(this.#isPicking() ? choice : this.#editors[index].line(width - NAME_WIDTH - 2)),
      ];
    });
    const help = atMost(wrap(fields[this.#focus].help(values), width), height - rows.length - 1);
    return (
      <>
        <Panel {...panel} title={title} lines={[...rows, [], ...help]} />
        <Rows width={size.width} height={ending.length} lines={ending} />
      </>
    );
  }

  #values(): Values<Name> {
    return Object.fromEntries(
      this.spec.fields.map(({ name }, index) => [name, this.#editors[index].text.trim()]),
    ) as Values<Name>;
  }

  #choices(): readonly string[] {
    return this.spec.fields[this.#focus].choices?.(this.#values()) ?? [];
  }

  #isPicking(): boolean {
    const { text } = this.#editors[this.#focus];
    const choices = this.#choices();
    return choices.length > 0 && (text === '' || (!this.#isTyped && choices.includes(text)));
  }

  #pick(step: number): void {
    const [choices, editor] = [this.#choices(), this.#editors[this.#focus]];
    editor.text = choices.at((choices.indexOf(editor.text) + step) % choices.length) ?? '';
    void this.#settle();
  }

  #move(step: number): void {
    if (this.#isTyped) void this.#settle();
    this.#focus = (this.#focus + step + this.#editors.length) % this.#editors.length;
  }

  async #settle(): Promise<void> {
    this.#isTyped = false;
    const before = this.#values();
    const settled = this.spec.fields[this.#focus].settle?.(before) ?? {};
    const changes: Partial<Values<Name>> = settled instanceof Promise ? await settled : settled;
    for (const [index, { name }] of this.spec.fields.entries()) {
      const [editor, change] = [this.#editors[index], changes[name]];
      // The user may have typed there while a file was loading.
      if (change !== undefined && editor.text.trim() === before[name]) editor.text = change;
    }
    this.shell.redraw.now();
  }

  async #submit(): Promise<void> {
    try {
      if (this.#isTyped && this.spec.fields[this.#focus].settle) await this.#settle();
      this.shell.open();
      this.spec.submit(this.#values());
    } catch (thrown) {
      this.shell.open(this);
      this.shell.fail(thrown);
    }
    this.shell.redraw.now();
  }
}
