/** Waits for the work, but no longer than this, and whether or not it fails. Redis may never answer. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((elapsed) => {
    timer = setTimeout(elapsed, milliseconds);
  });
  await Promise.race([work.catch(() => undefined), timeout]);
  clearTimeout(timer);
}
