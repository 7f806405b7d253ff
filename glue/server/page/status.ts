// How the app and its routers would have the request answered.
import type { Pointer } from "../../shared/instance.js";
import { HASH_BASE } from "../../shared/route-addresses.js";
import { exchange } from "../exchange.js";
import { checkStatus } from "../protocol.js";
import * as single from "../route-exchange.js";

interface Answer {
  status: number;
  redirect?: string;
}

/** From the strongest. A URL that one router knows is no 404, whatever the others say. */
const PRECEDENCE = [302, 403, 200, 404];

const answers = new Map<Pointer, Answer>();

export function writeLocation(
  router: Pointer,
  address: Pointer,
  move: Pointer,
  given: number,
): void {
  single.writeLocation(router, address, move, given);
  const { status, redirect } = single.routeExchange;
  // A server never sees the hash, so a redirect to one would come back for ever.
  if (single.routerBases.get(router) != HASH_BASE) answers.set(router, { status, redirect });
}

export function choosePageStatus(status: number): void {
  checkStatus(status, "The argument of setStatus");
  exchange.status = status;
}

export function chosenAnswer(): Answer {
  const rank = ({ status }: Answer): number => PRECEDENCE.indexOf(status);
  const [answer = { status: 200 }] = [...answers.values()].sort((a, b) => rank(a) - rank(b));
  return answer.redirect === undefined ? { status: exchange.status ?? answer.status } : answer;
}
