/** A whole page. `blocks` may be nested, and empty ones are left out. */
export function page(title, origin, blocks) {
  const notice = `*\`npm run docs\` generates this page from ${origin}. Do not edit it by hand.*`;
  return `${[notice, `# ${title}`, blocks].flat(Infinity).filter(Boolean).join('\n\n')}\n`;
}

/** Empty if there are no rows. A column that is empty in every row is left out. */
export function table(header, rows) {
  if (rows.length === 0) return '';
  const isUsed = header.map((_, column) => rows.some((row) => row[column]));
  const line = (cells) =>
    `| ${cells
      .filter((_, column) => isUsed[column])
      .map(cellText)
      .join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function cellText(text = '') {
  return text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
}

export function code(text) {
  return `\`${text}\``;
}

export function codeList(texts) {
  return texts.map(code).join(', ');
}

export function shellBlock(lines) {
  return ['```sh', ...lines, '```'].join('\n');
}

/** Text that was written for a terminal: its flags become code, and Markdown's special characters are escaped. */
export function fromTerminal(text = '') {
  return text.replace(/`[^`]*`|(?<![\w-])--[a-z][a-z-]*|[*<\\]/g, (found) => {
    if (found.startsWith('`')) return found;
    return found.startsWith('--') ? code(found) : `\\${found}`;
  });
}

export function sentence(text) {
  // A text may begin with a parameter, such as k.
  return `${text.replace(/^(a\b|[a-z](?=\S))/, (letter) => letter.toUpperCase())}.`;
}

export function fieldTable(fields, header = 'Field') {
  return table(
    [header, 'Meaning'],
    fields.map(({ label, comment }) => [code(label), comment]),
  );
}
