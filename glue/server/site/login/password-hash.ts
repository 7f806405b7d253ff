// Hashes in the PHC string format, which carries its own costs, so these can rise later.
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

export interface PasswordHash {
  /** The logarithm of scrypt's N. */
  ln: number;
  r: number;
  p: number;
  salt: Buffer;
  key: Buffer;
}

/** 32 MB for each check. */
const COSTS = { ln: 15, r: 8, p: 3 };
const MAX_MEMORY = 2 ** 28;
const FORMAT = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d\d?)\$([\w+/]{11,})\$([\w+/]{22,})$/;

function derive(password: string, from: Omit<PasswordHash, "key">, size: number): Promise<Buffer> {
  const options = { N: 2 ** from.ln, r: from.r, p: from.p, maxmem: 2 * MAX_MEMORY };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they send an accent.
    scrypt(password.normalize(), from.salt, size, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string, { ln, r, p } = COSTS): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, { ln, r, p, salt }, 32);
  const text = (bytes: Buffer): string => bytes.toString("base64").replace(/=+$/, "");
  return `$scrypt$ln=${ln},r=${r},p=${p}$${text(salt)}$${text(key)}`;
}

export function parseHash(text: string): PasswordHash | undefined {
  const match = FORMAT.exec(text);
  if (!match) return undefined;
  const [ln, r, p] = match.slice(1, 4).map(Number);
  const [salt, key] = match.slice(4).map((part) => Buffer.from(part, "base64"));
  return ln && r && p && 128 * 2 ** ln * r <= MAX_MEMORY ? { ln, r, p, salt, key } : undefined;
}

export async function matchesHash(password: string, hash: PasswordHash): Promise<boolean> {
  return timingSafeEqual(await derive(password, hash, hash.key.length), hash.key);
}
