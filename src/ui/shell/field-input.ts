import { homedir } from 'node:os';
import { dim, type Line, type Size, toned } from '../draw/line.js';
import { tableLines } from '../draw/table.js';
import { type Choice, hasEveryWord, matching } from './choices.js';
import { isCharacter } from './keys.js';
import { LineEditor } from './line-editor.js';

const EDITING_KEYS = ['left', 'right', 'home', 'end', 'backspace', 'ctrl-a', 'ctrl-e', 'ctrl-u', 'ctrl-w'];

export interface ListOptions {
  /** For a field that takes several names: what stands between them. The list is then about the last one. */
  readonly separator?: string;
  /** Set if the value is usually a new one, such as a file to write. No entry is then marked until the user asks. */
  readonly expectsNew?: boolean;
}

/**
 * The text of one field, and its list. Typing replaces the text for as long as that is selected, and filters the list.
 * The right arrow opens the list and leaves the text selected. Pressed again, it keeps the text, as any editing key does.
 */
export class FieldInput {
  readonly #editor: LineEditor;
  #isEditing = false;
  #isSelected = true;
  /** The text when editing began. While it is unchanged, the list has every choice. */
  #original = '';
  #marked?: number;

  constructor(
    text: string,
    /** Undefined if the field has no list. */
    private readonly choicesFor: ((typed: string) => readonly Choice[]) | undefined,
    private readonly options: ListOptions,
  ) {
    this.#editor = new LineEditor(text);
  }

  get text(): string {
    return this.#editor.text.trim();
  }

  set text(text: string) {
    this.#editor.text = text;
  }

  get isEditing(): boolean {
    return this.#isEditing;
  }

  get isSelected(): boolean {
    return this.#isSelected;
  }

  /** What the list shows. It is empty while the list is closed. */
  get matches(): Choice[] {
    if (!this.#isEditing || this.choicesFor === undefined) return [];
    return matching(this.choicesFor(this.#lastName), this.#editor.text === this.#original ? '' : this.#lastName);
  }

  /** The entry that Enter takes. */
  get marked(): Choice | undefined {
    return this.matches[this.#markedIndex];
  }

  /** Whether an entry is marked that the field does not already say. */
  get wouldTake(): boolean {
    const { marked } = this;
    return marked !== undefined && marked.value !== this.#lastName;
  }

  press(key: string): void {
    if (!isCharacter(key) && !EDITING_KEYS.includes(key)) return;
    if (this.#isSelected) {
      const opensList = key === 'right' && !this.#isEditing && this.choicesFor !== undefined;
      if (isCharacter(key) && key !== this.options.separator) this.text = '';
      [this.#isEditing, this.#isSelected, this.#original] = [true, opensList, this.#editor.text];
    }
    this.#editor.press(key);
    // No shell sees this text.
    if (this.#lastName === '~/') this.text = `${this.#earlierNames}${homedir()}/`;
    this.#marked = undefined;
  }

  moveMark(step: 1 | -1): void {
    const { length } = this.matches;
    const from = this.#markedIndex;
    this.#marked = from < 0 && step < 0 ? length - 1 : (from + step + length) % length;
  }

  /** Puts the marked entry in place of what was typed. Returns whether that changed the text. */
  takeMarked(): boolean {
    const { marked } = this;
    if (marked === undefined || !this.wouldTake) return false;
    this.text = this.#earlierNames + marked.value;
    [this.#marked, this.#isSelected, this.#original] = [undefined, false, ''];
    return true;
  }

  close(): void {
    [this.#isEditing, this.#isSelected, this.#marked] = [false, true, undefined];
    this.text = this.#editor.text;
  }

  line(width: number): Line {
    return this.#isSelected && this.text !== '' ? [toned('selected', this.text)] : this.#editor.line(width);
  }

  listLines(size: Size): Line[] {
    const rows = this.matches.map(({ value, summary = '' }): Line[] => [[value], [dim(summary)]]);
    return tableLines({ rows, selected: this.#markedIndex, flexible: [1] }, size);
  }

  /** -1 if no entry is marked. */
  get #markedIndex(): number {
    if (this.#marked !== undefined) return this.#marked;
    const typed = this.#lastName;
    if (this.#editor.text === this.#original) return this.matches.findIndex(({ value }) => value === typed);
    if (this.options.expectsNew || typed === '') return -1;
    // An entry that has the words only in its summary is too far from them to be taken unasked.
    return hasEveryWord(this.matches[0]?.value ?? '', typed) ? 0 : -1;
  }

  get #earlierNames(): string {
    const [{ separator }, { text }] = [this.options, this.#editor];
    return separator === undefined ? '' : text.slice(0, text.lastIndexOf(separator) + 1);
  }

  get #lastName(): string {
    return this.#editor.text.slice(this.#earlierNames.length).trim();
  }
}
