import type { Start } from "mote-dom/site";

const start: Start = ({ db }) =>
  db.run(`create table if not exists entries (
    id ${db.kind === "sqlite" ? "integer" : "serial"} primary key,
    author text not null,
    message text not null
  )`);

export default start;
