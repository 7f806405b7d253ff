// Hono with Preact, sending what a page needs to hydrate: its HTML, its data and a script.
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import render from "../../../server/apps/preact/main.js";
import { DATA } from "../../data.js";

const app = new Hono().get("/rows/:count", (context) => {
  const data = DATA[context.req.param("count")];
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return context.html(
    '<!doctype html><html><head><meta charset="utf-8">' +
      '<meta name="viewport" content="width=device-width, initial-scale=1">' +
      '<script type="module" src="/assets/main.js"></script>' +
      `<script type="application/json">${json}</script></head>` +
      `<body><div id="app">${render(data)}</div></body></html>`,
  );
});

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => {
  console.log(`Hono listens at http://127.0.0.1:${port}/`);
});
