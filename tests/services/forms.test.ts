import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { describeApp, tempFolder } from "../support/index.js";
import { expectErrors, expectLogs, settle, together, useBackend } from "./backend.js";

describeApp("fixtures/connections.ts", (app) => {
  const backend = useBackend();
  const textFile = (name, content) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });

  async function choose(...files) {
    await app.page.setInputFiles("#upload", files);
    await expectLogs(
      app,
      ...files.map((file) => `${file.name} ${file.buffer.length} text/plain true`),
    );
  }

  beforeEach(() => app.call("showForm"));

  test("a submit gives what the browser would send, and holds nothing", async () => {
    const before = await app.call("usage");
    await app.page.click("button");
    expect(await app.call("describeSubmitted")).toBe(
      "form,files,tag,tag,tag,action|é & =?|a,c,d|false []|no file|0",
    );
    expect(await app.call("usage")).toBe(before);
  });

  test("a ref gives the data of its form, or none", async () => {
    const query = "form=%C3%A9+%26+%3D%3F&files=text&tag=a&tag=c&tag=d";
    expect(await app.call("queryOf", "form")).toBe(query);
    expect(await app.call("queryOf", "upload")).toBe(query);
    expect(await app.call("queryOf", "zone")).toBe("");
    await choose(textFile("a.txt", "a"));
    expect(await app.call("countFiles", "upload")).toBe(1);
    expect(await app.call("countFiles", "form")).toBe(0);
  });

  test("form data can be built and changed", async () => {
    expect(await app.call("edit")).toBe("a=2.5&c=&d=new");
  });

  test("a form is sent with its files, which each submit shares", async () => {
    await choose(textFile("a.txt", "one"), textFile("é.txt", "two"));
    const before = await app.call("usage");
    await app.page.click("button");
    expect(await app.call("usage")).toBe(before);
    expect(await app.call("describeSubmitted")).toMatch(/\|a\.txt\|2$/);

    await app.call("post", backend.url, true);
    const { request, body, answer } = await backend.next();
    const headers = { "content-type": request.headers["content-type"] };
    const sent = await new Response(body, { headers }).formData();
    expect([sent.getAll("tag"), sent.get("action")]).toEqual([["a", "c", "d"], "save"]);
    const files = sent.getAll("upload").map(async (file) => `${file.name} ${await file.text()}`);
    expect(await Promise.all(files)).toEqual(["a.txt one", "é.txt two"]);
    answer("ok");
    await expectLogs(app, "ok");
  });

  test("a file is read as bytes, and is sent as a body", async () => {
    await choose(textFile("a.txt", [0, 128, 255]));
    await app.call("readBytes");
    await expectLogs(app, "0,128,255");
    await app.call("post", backend.url, false);
    const { request, body, answer } = await backend.next();
    expect([request.headers["content-type"], [...body]]).toEqual(["text/plain", [0, 128, 255]]);
    answer("ok");
    await expectLogs(app, "ok");
  });

  test("a file's text is decoded by its byte order mark", async () => {
    const utf16 = () => Buffer.from("\uFEFFé😀", "utf16le");
    for (const [content, text] of [
      ["é😀", "é😀"],
      ["\uFEFFé😀", "é😀"],
      [utf16(), "é😀"],
      [utf16().swap16(), "é😀"],
      [[97, 255], "a\uFFFD"],
      ["", ""],
    ]) {
      await choose(textFile("a.txt", content));
      await app.call("readText");
      await expectLogs(app, `[${text}]`);
    }
  });

  test.each(["drop", "paste"])("a %s gives its files", async (type) => {
    await app.page.evaluate((type) => {
      const data = new DataTransfer();
      data.items.add(new File(["a,b"], "table.csv", { type: "text/csv" }));
      const event =
        type == "drop" ? new DragEvent(type, { dataTransfer: data }) : new ClipboardEvent(type);
      // Firefox's constructor does not take the data.
      if (type == "paste") Object.defineProperty(event, "clipboardData", { value: data });
      document.getElementById("zone").dispatchEvent(event);
    }, type);
    await app.call("readText");
    await expectLogs(app, "table.csv 3 text/csv true", "[a,b]");
  });

  test("a file that has gone from the disk gives an error", async () => {
    const path = join(tempFolder({ "gone.txt": "a" }), "gone.txt");
    await app.page.setInputFiles("#upload", path);
    await expectLogs(app, "gone.txt 1 text/plain true");
    rmSync(path);
    await app.call("readText");
    await expectLogs(app, "error 6 gone.txt could not be read");
    await app.call("readBytes");
    await expectErrors(app, /error 40.*gone\.txt/);
  });

  test("a file goes with its owner, and using it then is an error", async () => {
    const before = await app.call("usage");
    await choose(textFile("a.txt", "a"));
    await app.page.click("button");
    await app.call("showForm");
    expect(await app.call("usage")).toBe(before);
    await app.call("readText");
    await expectLogs(app, "error 6 The file has been released");
    await together(app, ["post", backend.url, true], ["post", backend.url, false]);
    await expectLogs(app, ...Array(2).fill("error 1 The file has been released"));
  });

  test("a kept file lasts until it is released, and a read ends with its own owner", async () => {
    const before = await app.call("usage");
    await choose(textFile("a.txt", "a"));
    await together(app, ["keepFile"], ["readInComponent"], ["showForm"]);
    await together(app, ["readText"], ["releaseFile"]);
    await expectLogs(app, "[a]");
    await settle(app);
    expect(app.logs).toEqual([]);
    expect(await app.call("usage")).toBe(before);
  });
});
