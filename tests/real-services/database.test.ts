import { inspect } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { databaseContract, opened } from "../site/database-contract.js";
import { startPostgres } from "./postgres.js";

let postgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres?.stop());

describe("on PostgreSQL", () => databaseContract(() => postgres.url));

test("its own quotes, comments and operators are understood", async () => {
  const { db } = opened(postgres.url.replace("postgres:", "postgresql:"));
  const sql = String.raw`select $$?;'$$ a, $x$ $$ ? $x$ b, E'\'?' c, '\' d /* /* ? */ ? */, ?::int e`;
  expect(await db.get(sql, [1])).toEqual({ a: "?;'", b: " $$ ? ", c: "'?", d: "\\", e: 1 });
  const json = '{"k":1}';
  expect(await db.get("select ?::jsonb ?? ? has", [json, "k"])).toEqual({ has: true });
  expect(await db.get("select $1::jsonb ?| array[$2] has", [json, "k"])).toEqual({ has: true });
  expect(await db.get`select ${json}::jsonb ? ${"z"} has`).toEqual({ has: false });
  await db.run(`create function twice(int) returns int begin atomic select $1 * 2; end;
    create function one() returns int language plpgsql as $$ begin return 1; end $$`);
  expect(await db.get`select twice(one()) n, date '2024-02-29' d`).toEqual({
    n: 2,
    d: "2024-02-29",
  });
});

test("a transaction that swallowed a failure does not pass for committed", async () => {
  const { db } = opened(postgres.url);
  const work = db.transaction((tx) => tx.run("select 1 / 0").catch(() => undefined));
  await expect(work).rejects.toThrow("rolled back");
});

test("a lost connection, idle or in a transaction, is replaced", async () => {
  const [{ db }, { db: admin }] = [opened(postgres.url), opened(postgres.url)];
  const cut = async () => {
    const { pid } = await db.get("select pg_backend_pid() pid");
    await admin.get`select pg_terminate_backend(${pid}, 60000)`;
  };
  await cut();
  await expect.poll(() => db.get("select 1 n")).toEqual({ n: 1 });
  await expect(db.transaction(cut)).rejects.toThrow(/connection/i);
  expect(await db.get("select 1 n")).toEqual({ n: 1 });
});

test("no error shows the password", async () => {
  for (const password of ["hunter2", "hunter2/#x"]) {
    const { db } = opened(postgres.url.replace(postgres.password, password));
    const shown = inspect(await db.get("select 1").catch((error) => error));
    expect(shown).toContain("Could not connect to PostgreSQL");
    expect(shown).not.toContain("hunter2");
  }
});
