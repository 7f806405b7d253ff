// What `db` does alike on SQLite and on PostgreSQL.
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "../../glue/server/site/database/engine.js";
import { openDatabase } from "../../glue/server/site/database/index.js";
import { tempFolder } from "../support/cli.js";
import { drivers } from "./support.js";

export function opened(address?: string, { home = tempFolder(), ...limits } = {}) {
  const { db, close } = openDatabase(address, home, drivers, { ...LIMITS, ...limits });
  onTestFinished(close);
  return { db, close, home };
}

export function gate() {
  let open;
  const passed = new Promise((resolve) => (open = resolve));
  return { open, passed };
}

export function databaseContract(address: () => string | undefined) {
  async function notes(limits = {}) {
    const { db } = opened(address(), limits);
    await db.run("drop table if exists notes");
    await db.run("create table notes (id integer unique, body text)");
    const add = (id, on = db) => on.run`insert into notes (id) values (${id})`;
    const ids = async () => (await db.query`select id from notes order by id`).map(({ id }) => id);
    return { db, add, ids };
  }

  test("gives rows, the first row, and the number of changed rows", async () => {
    const { db } = await notes();
    expect(await db.get("select * from notes")).toBeUndefined();
    const inserted = await db.run("insert into notes values (?, ?), (?, ?)", [1, "a", 2, null]);
    expect(inserted).toEqual({ changes: 2 });
    expect(await db.run("create index by_body on notes (body)")).toEqual({ changes: 0 });
    expect(await db.run("select * from notes")).toEqual({ changes: 0 });
    expect(await db.get`insert into notes (id) values (3), (4) returning id`).toEqual({ id: 3 });
    expect(await db.run`delete from notes where id > ${2} returning id`).toEqual({ changes: 2 });
    expect(await db.query("select * from notes order by id")).toEqual([
      { id: 1, body: "a" },
      { id: 2, body: null },
    ]);
    const totals = await db.get("select count(*) n, sum(id) s, avg(id) a from notes");
    expect(totals).toEqual({ n: 2, s: 3, a: 1.5 });
  });

  test("any text stays text", async () => {
    const { db } = await notes();
    const awkward = ["'); drop table notes; --", 'a"b\\', "a\r\nb\n", "? $1 ${x}", "", "😀é"];
    const random = fc.sample(fc.string({ unit: "grapheme" }), { seed: 9, numRuns: 50 });
    const texts = [...awkward, "é".repeat(300_000), ...random];
    for (const [id, body] of texts.entries())
      await db.run`insert into notes values (${id}, ${body})`;
    const rows = await db.query("select body from notes order by id");
    expect(rows.map(({ body }) => body)).toEqual(texts);
  });

  test("large integers, bytes and dates come back whole", async () => {
    const { db } = await notes();
    const blob = db.kind === "sqlite" ? "blob" : "bytea";
    await db.run(`drop table notes;
      create table notes (n bigint, f double precision, b ${blob}, t timestamp, z timestamptz)`);
    const [n, f, b] = [2n ** 63n - 1n, 0.1 + 0.2, new Uint8Array([9, 0, 255, 39]).subarray(1)];
    const t = "2024-02-29T23:59:58.123Z";
    await db.run`insert into notes values (${n}, ${f}, ${b}, ${new Date(t)}, ${new Date(t)})`;
    expect(await db.get`select * from notes`).toStrictEqual({ n, f, b, t, z: t });
  });

  test("a ? in a string, a name or a comment is no placeholder, and $1 works", async () => {
    const { db } = await notes();
    const sql = `select 'it''s ?;' as "a?", -- why?; it's\n /* ?; */ cast(? as text) as b;`;
    expect(await db.get(sql, ["x"])).toEqual({ "a?": "it's ?;", b: "x" });
    const numbered = await db.get("select $2 || $1 || $2 as s", ["a", "b"]);
    expect(numbered).toEqual({ s: "bab" });
  });

  test("a bad parameter is refused by its number", async () => {
    const { db, ids } = await notes();
    const insert = (...values) => db.run("insert into notes values (?, ?)", values);
    await expect(insert(1)).rejects.toThrow("Parameter 2 is missing");
    await expect(insert(1, "a", 3)).rejects.toThrow("Parameter 3 is extra");
    const bad = [undefined, {}, [1], NaN, 2n ** 63n, new Date(NaN), "a\0b", "\ud800", () => 1];
    for (const value of bad) await expect(insert(1, value)).rejects.toThrow(/^Parameter 2 /);
    await expect(db.get("select ?", 1)).rejects.toThrow("one array");
    await expect(db.get`select '%${"a"}%'`).rejects.toThrow("inside quotes");
    expect(await ids()).toEqual([]);
  });

  test("several statements all run, or none does", async () => {
    const { db, ids } = await notes();
    const add = (id) => `insert into notes (id) values (${id});`;
    expect(await db.run(`${add(1)};${add(2)} -- done`)).toEqual({ changes: 2 });
    expect(await db.get(`begin; ${add(3)} select count(*) n from notes; commit`)).toEqual({ n: 3 });
    await expect(db.run(add(4) + add(1))).rejects.toThrow(/unique/i);
    await expect(db.run(add("?") + add(6), [5])).rejects.toThrow("Several statements");
    await expect(db.run("begin")).rejects.toThrow("db.transaction");
    expect(await ids()).toEqual([1, 2, 3]);
  });

  test("others neither see nor join an open transaction", async () => {
    const { db, add, ids } = await notes();
    const [written, finish] = [gate(), gate()];
    const failing = db.transaction(async (tx) => {
      await add(1, tx);
      written.open();
      await finish.passed;
      throw new Error("no");
    });
    const failure = expect(failing).rejects.toThrow("no");
    await written.passed;
    const [seen, beside] = [ids(), add(2)];
    await sleep(20);
    finish.open();
    await Promise.all([failure, beside]);
    expect(await seen).not.toContain(1);
    expect(await ids()).toEqual([2]);
  });

  test("db joins the transaction around it, and an inner one rolls back alone", async () => {
    const { db, add, ids } = await notes();
    const result = await db.transaction(async (tx) => {
      await add(1);
      const inner = db.transaction(async () => {
        await add(2, tx);
        await add(1);
      });
      await Promise.allSettled([inner, add(3), db.transaction(() => add(4))]);
      return ids();
    });
    expect(result).toEqual([1, 3, 4]);
    await expect(db.transaction(() => add(5).then(() => add(1)))).rejects.toThrow(/unique/i);
    expect(await ids()).toEqual([1, 3, 4]);
  });

  test("many transactions at once lose no update", async () => {
    const { db, add, ids } = await notes();
    await add(0);
    const step = () => db.transaction(() => db.run`update notes set id = id + 1`.then(ids));
    await Promise.all(Array.from({ length: 40 }, step));
    expect(await ids()).toEqual([40]);
  });

  test("what outlives a transaction cannot use it", async () => {
    const { db, add, ids } = await notes();
    await expect(add(1, await db.transaction((tx) => tx))).rejects.toThrow("has ended");
    const later = gate();
    let afterCommit, afterFailure;
    await db.transaction(() => void (afterCommit = later.passed.then(() => add(2))));
    const failing = db.transaction(() => {
      afterFailure = later.passed.then(() => add(3));
      throw new Error("no");
    });
    await expect(failing).rejects.toThrow("no");
    later.open();
    await Promise.all([afterCommit, expect(afterFailure).rejects.toThrow("has ended")]);
    expect(await ids()).toEqual([2]);
  });

  test("a transaction that stalls is rolled back, and lets others on", async () => {
    const { db, add, ids } = await notes({ pause: 0.2 });
    const wake = gate();
    let work;
    const stalled = db.transaction(
      () =>
        (work = add(1)
          .then(() => wake.passed)
          .then(() => add(2))),
    );
    await expect(stalled).rejects.toThrow("ran no statement for 0.2 seconds");
    await add(1);
    wake.open();
    await expect(work).rejects.toThrow("rolled back");
    expect(await ids()).toEqual([1]);
  });

  test("so is one that never stops", async () => {
    const { db, add, ids } = await notes({ transaction: 0.1 });
    const endless = db.transaction(async () => {
      for (let id = 0; ; id++) await add(id);
    });
    await expect(endless).rejects.toThrow("took more than 0.1 seconds");
    expect(await ids()).toEqual([]);
  });
}
