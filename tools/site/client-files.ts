// Fills `dist/client`.
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

const COMPRESSIBLE =
  /\.(wasm|[cm]?js|css|html?|json|map|svg|txt|xml|md|csv|ico|webmanifest|[ot]tf)$/i;

/** Past this, the best quality of Brotli takes seconds. */
const LARGE = 2 ** 19;
const TOO_LARGE = 2 ** 25;

/** Puts a `.br` and a `.gz` beside each file that they make smaller. */
export async function compressFiles(folder: string): Promise<void> {
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    const stats = statSync(file);
    if (stats.isDirectory()) await compressFiles(file);
    else if (COMPRESSIBLE.test(name) && stats.size < TOO_LARGE) await compress(file);
  }
}

async function compress(file: string): Promise<void> {
  const bytes = readFileSync(file);
  const quality = bytes.length > LARGE || file.endsWith(".map") ? 5 : constants.BROTLI_MAX_QUALITY;
  const [br, gz] = await Promise.all([
    promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } }),
    promisify(gzip)(bytes, { level: 9 }),
  ]);
  for (const [ending, packed] of Object.entries({ br, gz })) {
    const target = `${file}.${ending}`;
    if (packed.length < bytes.length && !existsSync(target)) writeFileSync(target, packed);
  }
}
