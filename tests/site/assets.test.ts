import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAssetFiles } from "../../glue/server/app/asset-files.js";
import { siteAssets } from "../../glue/server/app/assets.js";
import { tempFolder, writeFiles } from "../support/cli.js";

async function assetsOf(files, base = "/") {
  const folder = tempFolder(files);
  const asset = siteAssets(await readAssetFiles(folder), base);
  const get = (path, headers = {}) => asset(new Request(`http://site.test${path}`, { headers }));
  return { get, folder };
}

const SCRIPT = "assets/a-12345678.js";
const PACKED = { [SCRIPT]: "plain", [`${SCRIPT}.br`]: "br", [`${SCRIPT}.gz`]: "gzip" };

test.each([
  ["gzip, deflate, br, zstd", "br"],
  ["GZIP", "gzip"],
  ["br;q=0, gzip", "gzip"],
  ["br; q=0.2, gzip; q=0.8", "gzip"],
  ["br;q=0.0, gzip;q=0", "plain"],
  ["*", "br"],
  ["*, br;q=0", "gzip"],
  ["identity, br;q=0.5", "plain"],
  ["", "plain"],
])("Accept-Encoding: %s gets %s", async (accepted, expected) => {
  const response = (await assetsOf(PACKED)).get(`/${SCRIPT}`, { "accept-encoding": accepted });
  expect(await response.text()).toBe(expected);
  expect(response.headers.get("content-encoding") ?? "plain").toBe(expected);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    vary: "accept-encoding",
    "content-type": "text/javascript; charset=utf-8",
    "cache-control": "public, max-age=31536000, immutable",
  });
});

test("each encoding has an ETag of its own", async () => {
  const { get } = await assetsOf(PACKED);
  const etag = get(`/${SCRIPT}`, { "accept-encoding": "br" }).headers.get("etag");
  const again = (encoding) =>
    get(`/${SCRIPT}`, { "accept-encoding": encoding, "if-none-match": `"x", W/${etag}` }).status;
  expect([again("br"), again("gzip")]).toEqual([304, 200]);
});

test.each([10, 3_000_000])("ranges of a file of %i bytes", async (size) => {
  const { get } = await assetsOf({ "a.mp4": "0123456789".repeat(size / 10) });
  const part = async (range, more = {}) => {
    const response = get("/a.mp4", { range: `bytes=${range}`, ...more });
    return [response.status, response.headers.get("content-range"), await response.text()];
  };
  expect(await part("2-4")).toEqual([206, `bytes 2-4/${size}`, "234"]);
  for (const range of ["-2", `${size - 2}-`, `${size - 2}-${size * 2}`]) {
    expect(await part(range)).toEqual([206, `bytes ${size - 2}-${size - 1}/${size}`, "89"]);
  }
  for (const range of [`${size}-`, "-0"]) {
    expect(await part(range)).toEqual([416, `bytes */${size}`, ""]);
  }
  for (const asked of [["4-2"], ["0-1,3-4"], ["x"], ["2-4", { "if-range": '"old"' }]]) {
    const [status, , text] = await part(...asked);
    expect([status, text.length]).toEqual([200, size]);
  }
});

test("a large file is read from the disk as it is now", async () => {
  const { get, folder } = await assetsOf({ "a.bin": new Uint8Array(3_000_000) });
  writeFiles(folder, { "a.bin": "new" });
  expect(get("/a.bin").headers.get("content-length")).toBe("3");
  expect(await get("/a.bin").text()).toBe("new");
  rmSync(join(folder, "a.bin"));
  expect(get("/a.bin")).toBeUndefined();
});

test("a folder's index.html stands for it, and only under the base", async () => {
  const { get } = await assetsOf({ "help/index.html": "Help" }, "/app/");
  expect(await get("/app/help/").text()).toBe("Help");
  expect(get("/app/help?a=1").headers.get("location")).toBe("/app/help/?a=1");
  expect([get("/help/"), get("/app/")]).toEqual([undefined, undefined]);
});
