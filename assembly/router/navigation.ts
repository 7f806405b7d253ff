// One navigation: find the route, ask the guards, write the URL, tell the readers. The page then
// changes like any update, and scroll and focus follow at its commit.
import { appCalls } from "../base/build-facts";
import { State } from "../base/scope";
import { Value } from "../base/value";
import { tryRun } from "../core/attempt";
import { takeString, takeStringOrNull } from "../core/result";
import { Task, enterHandler, leaveHandler } from "../core/scheduler";
import { toValue, valueNow } from "../core/values";
import { reportCaught } from "../host/faults";
import * as host from "../host/router";
import { effect, runEffects } from "../signals/effect";
import { Source, invalidateReaders } from "../signals/graph";
import { RouteMatch } from "./match";
import { Route, RouteGuard } from "./route";

/** More redirects than this in a row count as a loop. */
const MAX_REDIRECTS = 20;

const enum Status {
  Found = 200,
  Refused = 403,
  Missing = 404,
}

class Trigger extends Source {}

/** The state of one router. As a task, it finishes a navigation once the outlets have rendered. */
export class Navigation extends Task {
  root: Route = new Route(null, "", null);
  /** The page that shows, if any does. */
  page: Route | null = null;
  current: RouteMatch = new RouteMatch();
  /** What `current` was before the last move. */
  left: RouteMatch = new RouteMatch();
  /** Changes with `page`. */
  pageChanges: Source = new Trigger();
  /** Changes with each new address after the first. */
  moves: Source = new Trigger();
  /** Until an outlet is built the app is still setting up, and each addition applies to the first page. */
  hasOutlet: bool = false;

  private status: Status = Status.Missing;
  private isOpen: bool = false;
  private needsLoad: bool = true;
  private isAsking: bool = false;
  /** Where the running guard wants to go instead. */
  private detour: string | null = null;
  /** How many redirect nodes in a row have been built, and whether one was since the last run. */
  private redirects: i32 = 0;
  private wasRedirected: bool = false;

  constructor(public base: string) {
    super();
  }

  /** Routes and guards come after the constructor, so the first address waits until it is needed. */
  start(): Navigation {
    if (!this.needsLoad || this.isAsking || this.isDisposed) return this;
    this.needsLoad = false;
    if (!this.isOpen) host.openRouter(this, this.base, changetype<usize>(follow));
    this.isOpen = true;
    host.readLocation(this.base);
    this.visit(takeString(), "load");
    return this;
  }

  /** Follows a new route or guard. A late route may be the one that the address was missing. */
  reconsider(isRoute: bool): void {
    if (this.hasOutlet && !(isRoute && this.status == Status.Missing)) return;
    this.needsLoad = true;
    if (this.isOpen) this.invalidate(State.Dirty);
  }

  go(target: string, move: string): bool {
    if (this.isDisposed) return false;
    if (this.isAsking) {
      this.detour = target;
      return true;
    }
    const address = resolve(target, this.start().current.__address);
    return address != null && this.visit(address, move);
  }

  redirect(target: string): void {
    if (++this.redirects > MAX_REDIRECTS) return host.reportRedirectLoop(target);
    this.wasRedirected = true;
    this.go(target, "redirect");
    this.invalidate(State.Dirty);
  }

  setURL(target: string): void {
    const address = resolve(target, this.start().current.__address);
    if (address != null && !this.isDisposed)
      host.writeLocation(this, address, "quiet", this.status);
  }

  run(): void {
    this.state = State.Clean;
    this.start();
    if (this.wasRedirected) {
      // The page that the redirect leads to has yet to render.
      this.wasRedirected = false;
      this.invalidate(State.Dirty);
    } else {
      this.redirects = 0;
      host.finishNavigation();
    }
  }

  dispose(): void {
    host.closeRouter(this);
    super.dispose();
  }

  private visit(requested: string, move: string): bool {
    const root = this.root;
    let address: string | null = requested;
    for (let redirects = 0; address != null; redirects++) {
      const found = root.find(address, false);
      const page = found ? found : address == "" ? root.fallback : root.find(address, true);
      const to = new RouteMatch().__moveTo(address, page ? page.pattern : "");
      if (this.needsNoGuard(to) || this.isAllowed(page ? page : root, to)) {
        return this.arrive(to, page, move, found ? Status.Found : Status.Missing);
      }
      const detour = this.detour;
      this.detour = null;
      if (detour == null) break;
      if (redirects == MAX_REDIRECTS) {
        host.reportRedirectLoop(address);
        break;
      }
      address = resolve(detour, address);
    }
    // On the first load there is no page to stay on.
    if (move == "load") {
      this.arrive(new RouteMatch().__moveTo(requested, ""), root.fallback, move, Status.Refused);
    }
    return false;
  }

  /** A page outside the base is not the app's, and a jump to an anchor leaves no page. */
  private needsNoGuard(to: RouteMatch): bool {
    const from = this.current;
    if (to.__address == "") return true;
    const isSettled = this.hasOutlet && this.status == Status.Found;
    return isSettled && from.__peek("jump", to.__address) != "";
  }

  /** Asks the guards from the outside in. One that traps refuses. */
  private isAllowed(route: Route, to: RouteMatch): bool {
    const parent = route.parent;
    if (parent && !this.isAllowed(parent, to)) return false;
    const guards = route.guards;
    for (let index = 0; index < guards.length; index++) {
      const guard = guards[index];
      const check = guard.check;
      if (!check) continue;
      const question = new Question(check, to, this.current);
      this.isAsking = true;
      if (!tryRun<Question>(guard.owner, ask, question)) reportCaught();
      this.isAsking = false;
      if (question.detour != null) this.detour = question.detour;
      if (!question.allowed || this.detour != null) return false;
    }
    return true;
  }

  private arrive(to: RouteMatch, page: Route | null, move: string, status: Status): bool {
    // A guard may have released the router.
    if (this.isDisposed) return false;
    const address = to.__address;
    host.writeLocation(this, address, move, (this.status = status));
    if (page != this.page) invalidateReaders(this.pageChanges, State.Dirty);
    if (move != "load" && (page != this.page || address != this.current.__address)) {
      this.left = this.current;
      invalidateReaders(this.moves, State.Dirty);
    }
    this.current = to;
    this.page = page;
    let route: Route | null = page ? page : this.root;
    while (route) {
      route.match.__moveTo(address, to.__pattern);
      route = route.parent;
    }
    this.invalidate(State.Dirty);
    if (appCalls(effect)) runEffects();
    return true;
  }
}

/** Carries a guard's arguments into `tryRun`, and its answer out. */
class Question {
  allowed: bool = false;
  detour: string | null = null;

  constructor(
    public check: RouteGuard,
    public to: RouteMatch,
    public from: RouteMatch,
  ) {}
}

function ask(question: Question): void {
  const answer: Value = valueNow(question.check(question.to, question.from));
  if (!answer) return;
  if (changetype<Object>(answer) instanceof String) {
    if (changetype<string>(answer) != "") question.detour = changetype<string>(answer);
  } else {
    const box = changetype<usize>(answer);
    const isNumber = changetype<ArrayBuffer>(answer).byteLength > 1;
    question.allowed = isNumber ? load<f64>(box) != 0 : load<bool>(box);
  }
}

/** Reports a target outside the app, and gives null. */
function resolve(target: string, from: string): string | null {
  host.resolveAddress(toValue<string>(target), from);
  const address = takeStringOrNull();
  if (address == null) host.reportForeignAddress(target);
  return address;
}

/** The user has clicked a link, or gone back or forward. */
function follow(navigation: Navigation): void {
  const address = takeString();
  enterHandler();
  navigation.go(address, "push");
  leaveHandler();
}
