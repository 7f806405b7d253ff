// Acts on web/showcase and on its model, and stands in for its server.
import forecast from "../../../web/showcase/public/data/forecast.json";
import targets from "../../../web/showcase/public/data/targets.json";
import { plots } from "./plot.ts";
import type { Subject } from "./run.ts";
import * as showcase from "./showcase-model.ts";
import { addressOf, formFields, model, navigate } from "./showcase-model.ts";
import { armed } from "./traps.ts";
import { all, below, find, next, pick, type } from "./user.ts";

const IDS = targets.map((target) => target.id);
const ENTRIES = {
  team: ["Night shift", "<i>Owls</i>", " "],
  minutes: ["45", "240", "30.5"],
  purpose: ["Measure how fast the shell grows.", "Count the stars in the northern arm.", "Fun"],
};

/** What answers each request that is neither answered nor aborted. */
const requests = new Set<(status: number) => void>();

function fakeFetch({ url, signal }: Request): Promise<unknown> {
  const body = new TextEncoder().encode(JSON.stringify(/forecast/.test(url) ? forecast : targets));
  return new Promise((resolve, reject) => {
    const answer = (status: number): void => {
      requests.delete(answer);
      // A real `Response` would take a varying number of tasks to give its body.
      const arrayBuffer = async () => body.buffer;
      resolve({ ok: status == 200, status, statusText: "", url, headers: [], arrayBuffer });
    };
    requests.add(answer);
    signal.onabort = () => requests.delete(answer) && reject(signal.reason);
  });
}

function answer(status: number) {
  if (model.page.data != "loading") return false;
  for (const request of [...requests]) request(status);
  if (status == 200) showcase.receiveData();
  else model.page.data = "failed";
}

function follow(link?: HTMLElement) {
  if (!link) return false;
  const address = link.getAttribute("href")!.slice(1);
  link.click();
  navigate(address);
}

async function enterAddress(address: string) {
  // The browser undoes a refused move in its own time.
  if (location.hash == `#${address}` || armed.app == "guard") return false;
  const heard = next("popstate");
  location.hash = address;
  await heard;
  navigate(address);
}

function setParameter(selector: string, name: string, value: string): void {
  type(selector, value);
  if (value == (model.query[name] ?? "")) return;
  navigate(addressOf(model.path, { ...model.query, [name]: value }));
}

function fill() {
  const [id] = pick(formFields()) ?? [];
  if (!id) return false;
  if (id == "target") return setParameter("#target", id, pick(["", ...IDS]));
  type(`#${id}`, (model.page.fields[id] = pick(ENTRIES[id])));
}

function signOut() {
  if (!model.team) return false;
  find(".actions button").click();
  showcase.signOut();
}

const hasFilters = () => model.page.route == "catalog" && !model.page.isEmpty;
const anyTarget = () => `/catalog/${pick(["nothing", ...IDS])}${pick(["", "/visibility"])}`;

export const subject: Subject = {
  points: "page branch tab row chart binding guard handler ref onMount onUnmount effect".split(" "),
  prepare() {
    localStorage.setItem("showcase-theme", model.theme);
    const { fetch } = window;
    // The loader asks for the wasm by its URL.
    Object.assign(window, { fetch: (what) => (what instanceof Request ? fakeFetch : fetch)(what) });
  },
  actions: {
    answer: () => answer(200),
    "answer or fail": () => answer(pick([200, 503])),
    retry() {
      if (model.page.data != "failed" || model.page.isEmpty) return false;
      find(".failure button").click();
      model.page.data = "loading";
    },
    "main link": () => !below(3) && follow(pick(all("header a"))),
    link: () => !below(2) && follow(pick(all("main a"))),
    address: () =>
      !below(8) &&
      enterAddress(pick(["/nowhere", "/catalog?kind=Galaxy", "/sign-in", anyTarget()])),
    "other target": () => model.page.route == "target" && !below(2) && enterAddress(anyTarget()),
    search: () =>
      hasFilters() && setParameter("[type=search]", "q", pick(["", "a", " SPIRAL", "gas", "&=#"])),
    kind: () =>
      hasFilters() && setParameter("select", "kind", pick(["", "Cluster", "Galaxy", "Nebula"])),
    fill,
    "fill more": fill,
    submit() {
      if (!formFields().length) return false;
      find("form button").click();
      showcase.submit();
    },
    theme() {
      if (below(3)) return false;
      find(".theme-switch").click();
      showcase.switchTheme();
    },
    "sign out": () => !below(12) && signOut(),
  },
  toRest: [() => enterAddress("/nowhere"), signOut, () => enterAddress("/"), () => answer(200)],

  expected() {
    const { page, path, query, theme, team } = model;
    const [text, title] = showcase.content();
    return {
      address: [path, Object.entries(query).sort()],
      title: title ? `${title} · Cloudless Ridge` : "Soak",
      text,
      fields: hasFilters()
        ? [query.q ?? "", query.kind ?? ""]
        : formFields().map(([, value]) => value),
      invalid: formFields().flatMap(([id, , problem]) => (page.wasSubmitted && problem ? id : [])),
      theme: [theme, `${theme == "dark"}`],
      actions: team ? "Sign out" : "",
      plots: page.chart?.plotTheme == undefined ? [] : [page.chart.plotTheme],
      requests: +(page.data == "loading"),
    };
  },
  actual() {
    const url = new URL(location.hash.slice(1), "http://localhost");
    return {
      address: [url.pathname, [...url.searchParams].sort()],
      title: document.title,
      text: find("main").textContent,
      fields: all("input, select, textarea").map((field) => field.value),
      invalid: all("[aria-invalid=true]").map((field) => field.id),
      theme: [find(".shell").dataset.theme, find(".theme-switch").getAttribute("aria-pressed")],
      actions: find(".actions").textContent,
      plots: [...plots].map((plot) => plot.theme),
      requests: requests.size,
    };
  },
};
