export function isMarkupFile(path: string): boolean {
  return /\.mote$/i.test(path);
}
