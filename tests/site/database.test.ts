import { existsSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../../glue/server/site/database/index.js";
import { execute, tempFolder } from "../support/cli.js";
import { databaseContract, opened } from "./database-contract.js";

const WRITER = fileURLToPath(new URL("fixtures/sqlite-writer.mjs", import.meta.url));
const write = (home, job) => execute(home, process.execPath, [WRITER, home, job]);

describe("on SQLite", () => databaseContract(() => undefined));

test("the file is made on first use, where the address says", async () => {
  const home = tempFolder();
  const places = [
    [undefined, "data/site.sqlite"],
    ["a/b.db", "a/b.db"],
    ["sqlite:c.db", "c.db"],
    [`sqlite://${home}/d.db`, "d.db"],
    [pathToFileURL(join(home, "e.db")).href, "e.db"],
  ];
  await opened(":memory:", { home }).db.run("create table t (a)");
  const all = places.map(([address]) => opened(address, { home }));
  expect(readdirSync(home)).toEqual([]);
  for (const { db } of all) await db.run("create table t (a)");
  for (const [, file] of places) expect(existsSync(join(home, file)), file).toBe(true);
});

test("a bad address, a missing driver and a foreign file are each explained", async () => {
  const home = tempFolder({ "notes.txt": "This is no database. ".repeat(20) });
  expect(() => opened("mysql://me:hunter2@localhost/a")).toThrow(/^The database must be[^@]*$/);
  await expect(openDatabase("", home, {}).db.get("select 1")).rejects.toThrow("npm install");
  const { db } = opened("notes.txt", { home });
  await expect(db.get("select 1")).rejects.toThrow(/notes.txt: file is not a database/);
});

test("triggers, quoted names and pragmas are understood", async () => {
  const { db, home } = opened();
  await db.run(`pragma journal_mode = WAL; pragma foreign_keys = off;
    create table [a?;] (\`b?;\`); create table log (n);
    create trigger logs after insert on [a?;] begin
      insert into log values (case when 1 then 1 end); select case when 1 then 2 end;
    end;
    insert into [a?;] values (0)`);
  await expect.poll(() => existsSync(join(home, "data/site.sqlite.lock"))).toBe(false);
  expect(await db.query("select * from log")).toEqual([{ n: 1 }]);
  expect(await db.get("pragma foreign_keys")).toEqual({ foreign_keys: 0 });
  await db.run("begin; delete from log; commit; pragma foreign_keys = on");
  expect(await db.get("pragma foreign_keys")).toEqual({ foreign_keys: 1 });
  await expect(db.run("pragma journal_mode = delete")).rejects.toThrow("must stay wal");
  await expect(db.get("select :name")).rejects.toThrow("Write ? instead of the name :name");
});

test("nothing is committed after SQLite itself has rolled back", async () => {
  const { db } = opened();
  await db.run("create table t (a unique)");
  const work = db.transaction(async () => {
    await db.run("insert or rollback into t values (1), (1)").catch(() => undefined);
    await db.run("insert into t values (2)");
  });
  await expect(work).rejects.toThrow("rolled back");
  expect(await db.query("select * from t")).toEqual([]);
});

test("a process killed in a transaction leaves its commits, and nothing else", async () => {
  const { db, close, home } = opened();
  await db.run(`create table pages as
    with recursive n(i) as (select 1 union all select i + 1 from n limit 500)
    select hex(randomblob(1000)) as body from n`);
  await close();
  await write(home, "crash");
  expect(existsSync(join(home, "data/site.sqlite.lock"))).toBe(true);
  const after = opened(undefined, { home }).db;
  const starts = await after.query("select substr(body, 1, 4) s, count(*) n from pages group by 1");
  expect(starts).toEqual([{ s: "kept", n: 500 }]);
  expect(await after.get("pragma integrity_check")).toEqual({ integrity_check: "ok" });
});

test("processes take turns at one file", async () => {
  const { db, home } = opened();
  await db.run("create table counter as select 0 as n");
  const outcomes = await Promise.all([1, 2, 3].map(() => write(home, "count")));
  expect(outcomes).toEqual(Array(3).fill({ status: 0, output: "" }));
  expect(await db.get("select n from counter")).toEqual({ n: 300 });
});

test("a process of another container holds the file until it falls silent", async () => {
  const claim = "data/site.sqlite.claims/7_1_elsewhere_a";
  const { db, home } = opened(undefined, { home: tempFolder({ [claim]: "" }), wait: 0.1 });
  await expect(db.get("select 1 n")).rejects.toThrow(/Process 7 has kept .*site.sqlite busy/);
  utimesSync(join(home, claim), 0, 0);
  expect(await db.get("select 1 n")).toEqual({ n: 1 });
});

test("another program's unfinished write is left alone", async () => {
  const home = tempFolder({ "a.db": "" });
  writeFileSync(join(home, "a.db-journal"), "unfinished");
  await expect(opened("a.db", { home }).db.get("select 1")).rejects.toThrow("unfinished write");
});
