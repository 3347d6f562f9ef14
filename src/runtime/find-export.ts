/** What a name such as `commands/ratio/command#solve` stands for. Without `#`, it is the default export. */
export async function findExport<Found>(name: string): Promise<Found> {
  const [, path, exported = 'default'] = /^([a-z][a-z/-]*)(?:#(\w+))?$/.exec(name) ?? [];
  if (path === undefined) throw new Error(`"${name}" is not the name of a task`);
  return (await import(`../${path}.js`))[exported];
}
