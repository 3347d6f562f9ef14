const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** The installed package that a file belongs to, if any. */
export function packageOfFile(file: string): { readonly folder: string; readonly name: string } | undefined {
  const [folder, name] = PACKAGE_FOLDER.exec(file) ?? [];
  return folder === undefined ? undefined : { folder, name };
}
