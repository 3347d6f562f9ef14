import { printable } from '../../core/printable.js';
import { formatTable } from '../../io/text/table.js';
import {
  briefly,
  claimedText,
  evidenceText,
  marginText,
  totalText,
  verdictText,
} from '../../verify/claims/line-text.js';
import { labelOf, titleOf, type VerifyLine } from '../../verify/claims/verify-line.js';
import { Exit, type View } from '../present.js';

export const verifyView: View<VerifyLine> = {
  live: async (options) => (await import('../live-verify.js')).liveVerifyScreen(options),
  all: (lines) => [verdictTable(lines), ...lines.flatMap(explanation), summary(lines)].join('\n\n'),
  exit({ expected, verdict }) {
    if (expected) return Exit.done;
    return verdict === 'inconclusive' ? Exit.limit : Exit.refuted;
  },
};

function verdictTable(lines: readonly VerifyLine[]): string {
  const rows = lines.map((line) => [
    `${titleOf(line)}${line.notInSource ? ' *' : ''}`,
    line.point,
    claimedText(line),
    briefly(line.achieved),
    marginText(line),
    verdictText(line),
    line.method,
  ]);
  return formatTable([['claim', 'parameters', 'claimed', 'achieved', 'margin', 'verdict', 'how'], ...rows]);
}

/** A paragraph for a line that needs more than its row. */
function explanation(line: VerifyLine, index: number, lines: readonly VerifyLine[]): string[] {
  const isFirstOfPart = lines.findIndex((other) => titleOf(other) === titleOf(line)) === index;
  const recorded = line.verdict === 'inconclusive' ? line.open : line.erratum;
  const texts = [...evidenceText(line), ...(recorded !== undefined && isFirstOfPart ? [recorded] : [])];
  if (texts.length === 0) return [];
  return [[`${labelOf(line)}: ${verdictText(line)}`, ...texts.map((text) => `  ${text}`)].map(printable).join('\n')];
}

function summary(lines: readonly VerifyLine[]): string {
  const failures = lines.filter(({ expected }) => !expected).length;
  const ours = lines.some(({ notInSource }) => notInSource);
  return [
    ours && '* Not in the source; claimed only at the parameters checked.',
    totalText(lines),
    failures > 0 && `${failures} did not come out as claimed.`,
  ]
    .filter(Boolean)
    .join('\n');
}
