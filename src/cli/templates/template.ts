export interface NewFile {
  /** The path as a shell word. */
  readonly path: string;
  /** A name for what it defines, of letters, digits and dashes. */
  readonly name: string;
  readonly typescript: boolean;
}

export interface Template {
  text(file: NewFile): string;
  /** A first command to try, without the word `worstcase`. */
  firstCommand(file: NewFile): string;
}
