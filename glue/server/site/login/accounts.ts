/** Where names and passwords are checked. */
export interface Accounts {
  /** Gives the name as the account spells it, or null if the name or the password is wrong. */
  check(name: string, password: string): Promise<string | null>;
  /** Changes when the account does, if that can be known. */
  versionOf?(name: string): string | undefined;
}

export const MAX_NAME = 256;
export const MAX_PASSWORD = 1024;

export function isPossibleName(name: string): boolean {
  return !!name.trim() && name.length <= MAX_NAME && !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(name);
}

/** To a directory, an empty password is an anonymous bind, which succeeds. Some stop at a NUL. */
export function isPossiblePassword(password: string): boolean {
  return !!password && password.length <= MAX_PASSWORD && !password.includes("\0");
}

/** The same for all spellings that a directory may take for one name. */
export function foldName(name: string): string {
  return name
    .normalize("NFKD")
    .toUpperCase()
    .replace(/[\s\p{M}\p{Default_Ignorable_Code_Point}]/gu, "");
}
