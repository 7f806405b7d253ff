import { defineConfig } from "mote-dom/config";

export default defineConfig({
  site: { login: { kind: "cookie", users: "data/users.txt" } },
});
