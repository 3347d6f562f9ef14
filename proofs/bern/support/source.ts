export function bern(where: string): string {
  return `Bern, Greene, Raghunathan and Sudan, "Online algorithms for locating checkpoints", ${where}`;
}

export function onCircleWithForks({ topology, forks }: Readonly<Record<string, unknown>>): string | undefined {
  return topology === 'circle' && forks === 'both' ? undefined : 'the circle, with forks';
}
