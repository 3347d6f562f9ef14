import { join } from 'node:path';
import type { VerifyLine } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import type { Shell } from '../shell/shell.js';

/** Opens what a check saved in `folder`, or its counterexample, or else a game at its parameters. */
export function openEvidence(
  shell: Shell,
  line: VerifyLine,
  game: NonNullable<DescribedCheck['game']>,
  folder: string,
): void {
  const { file, witness, verdict, detail } = line;
  const claim = { claims: line.claim, part: line.part };
  const sequence = witness?.prefix.length ? witness.prefix : undefined;
  if (file === undefined) shell.play({ ...claim, params: game.params, sequence }, game.side);
  else shell.replay({ ...claim, file: join(folder, file), index: 0 });

  if ((file ?? sequence) === undefined) shell.notify('That check has no witness. Here is a game in its setting.');
  else if (verdict === 'refuted' && detail !== undefined) shell.notify(detail);
}
