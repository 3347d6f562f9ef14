export interface NewFile {
  /** A name for what it defines, of letters, digits and dashes. */
  readonly name: string;
  readonly typescript: boolean;
}

export interface Template {
  text(file: NewFile): string;
  /** The arguments of a first command to try. */
  firstCommand(path: string): string[];
}
