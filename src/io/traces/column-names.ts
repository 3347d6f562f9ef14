/** Letter case, spacing and punctuation do not tell names apart. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.#()[\]-]/g, '');
}

export const KEY_NAME = /^(?:(?:cache)?key|id|(?:obj|object|page|block|item)(?:id|key)?|lbn|lba|ur[il]|addr|address)$/;
export const SIZE_NAME = /^(?:(?:obj|object|item)?size(?:b|bytes|inbytes)?|bytes)$/;

/** The parts of `--key` or `--size`. */
export function columnList(option: string | undefined): string[] {
  return option?.split(',').map((part) => part.trim()) ?? [];
}

export function isColumnNumber(part: string): boolean {
  return /^\d+$/.test(part);
}
