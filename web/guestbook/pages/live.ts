import type { SocketHandlers } from "mote-dom/site";

export const socket: SocketHandlers = {
  async open(socket, { db, url }) {
    socket.subscribe("entries");
    // Someone may have signed while the page was on its way.
    const after = Number(url.searchParams.get("after")) || 0;
    const missed = await db.query`select * from entries where id > ${after} order by id limit 100`;
    for (const entry of missed) socket.send(JSON.stringify(entry));
  },
};
