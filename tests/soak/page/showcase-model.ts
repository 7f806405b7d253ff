// A model of web/showcase. After a trap it expects this:
//   in a page, branch, row, component or binding   that part keeps its last content, or is empty if
//                                                  it has had none, until it runs again
//   in a guard                                     the navigation is refused
//   in a handler, hook or effect                   the rest of that function does not happen
// Everything else on the page goes on as if there had been none.
import forecast from "../../../web/showcase/public/data/forecast.json";
import targets from "../../../web/showcase/public/data/targets.json";
import { traps } from "./traps.ts";

export type Target = (typeof targets)[0];

interface Page {
  route: string;
  isEmpty: boolean;
  data?: "loading" | "failed" | "arrived";
  /** What shows the data has rendered. */
  hasContent?: boolean;
  chart?: { plotTheme?: string };
  /** In the catalog: the rows that match, and whether each has rendered. */
  rows?: Map<Target, boolean>;
  count?: number;
  target?: Target;
  tab?: { name: string; isEmpty: boolean };
  fields: Record<string, string>;
  wasSubmitted?: boolean;
  booked?: Target;
}

export const model = {
  path: "/",
  query: {} as Record<string, string>,
  team: "",
  theme: "light",
  page: { route: "tonight", isEmpty: false, data: "loading", fields: {} } as Page,
};

const ROUTES = { "": "tonight", catalog: "catalog", request: "request", "sign-in": "sign-in" };

const targetOf = (id?: string) => targets.find((target) => target.id == id);
const segment = (index: number) => model.path.split("/")[index];

export function addressOf(path: string, query: Record<string, string>): string {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
  return search.size ? `${path}?${search}` : path;
}

function openChart(): void {
  if (traps("chart")) return;
  traps("onMount");
  model.page.chart = traps("ref") ? {} : { plotTheme: traps("effect") ? "" : model.theme };
}

function closeChart(): void {
  if (model.page.chart) traps("onUnmount");
  model.page.chart = undefined;
}

function filterCatalog(): void {
  const { page, query } = model;
  const words = (query.q ?? "").trim().toLowerCase();
  const found = targets.filter(
    ({ kind, name, summary }) =>
      (!query.kind || kind == query.kind) && `${name} ${summary}`.toLowerCase().includes(words),
  );
  if (!traps("binding")) page.count = found.length;
  page.rows = new Map(found.map((target) => [target, page.rows?.get(target) ?? !traps("row")]));
}

function showTarget(isNewId: boolean): void {
  const { page } = model;
  const target = targetOf(segment(2));
  if (isNewId && !(target && traps("branch"))) {
    page.hasContent = true;
    if (target != page.target) {
      closeChart();
      page.tab = undefined;
    }
    page.target = target;
  }
  const name = segment(3) ?? "overview";
  if (!page.target || page.tab?.name == name) return;
  closeChart();
  page.tab = { name, isEmpty: traps("tab") };
  if (name == "visibility" && !page.tab.isEmpty) openChart();
}

export function navigate(address: string): boolean {
  const url = new URL(address, "http://localhost");
  if (url.pathname == "/request") {
    if (traps("guard")) return false;
    if (!model.team) return navigate(`/sign-in?next=${encodeURIComponent(address)}`);
  }
  const [before, id] = [model.query, segment(2)];
  model.path = url.pathname;
  model.query = Object.fromEntries(url.searchParams);
  const route = segment(2) ? "target" : (ROUTES[segment(1)] ?? "missing");
  if (route != model.page.route) {
    closeChart();
    const isEmpty = route != "missing" && traps("page");
    // The request page asks for its data before it renders.
    const loads = route == "request" || (!isEmpty && route != "missing" && route != "sign-in");
    model.page = { route, isEmpty, data: loads ? "loading" : undefined, fields: {} };
  } else if (route == "target" && model.page.data == "arrived") {
    showTarget(id != segment(2));
  } else if (route == "catalog" && model.page.hasContent) {
    if (["q", "kind"].some((name) => before[name] != model.query[name])) filterCatalog();
  }
  return true;
}

export function receiveData(): void {
  const { page } = model;
  page.data = "arrived";
  if (page.route == "target") return showTarget(true);
  page.hasContent = !page.isEmpty && !traps("branch");
  if (page.hasContent && page.route == "tonight") openChart();
  if (page.hasContent && page.route == "catalog") filterCatalog();
}

export function switchTheme(): void {
  if (traps("handler")) return;
  model.theme = model.theme == "dark" ? "light" : "dark";
  const { chart } = model.page;
  if (chart?.plotTheme != undefined && !traps("effect")) chart.plotTheme = model.theme;
}

export function signOut(): void {
  if (traps("handler")) return;
  model.team = "";
  navigate(addressOf(model.path, model.query));
}

/** The fields of the form that shows, each with its value and what is wrong with that. */
export function formFields(): [id: string, value: string, problem: string][] {
  const { route, isEmpty, hasContent, booked, fields } = model.page;
  const { team = "", minutes = "", purpose = "" } = fields;
  if (route == "sign-in" && !isEmpty) {
    return [["team", team, team.trim() ? "" : "Enter a team name."]];
  }
  if (route != "request" || !hasContent || booked) return [];
  const isInRange = /^\d+$/.test(minutes) && +minutes >= 10 && +minutes <= 240;
  return [
    ["target", model.query.target ?? "", model.query.target ? "" : "Choose a target."],
    ["minutes", minutes, isInRange ? "" : "Enter a whole number from 10 to 240."],
    ["purpose", purpose, purpose[19] ? "" : "Describe the purpose in at least 20 characters."],
  ];
}

export function submit(): void {
  const { page, query } = model;
  if (traps("handler")) return;
  page.wasSubmitted = true;
  if (formFields().some(([, , problem]) => problem)) return;
  if (page.route == "request") return void (page.booked = targetOf(query.target));
  model.team = page.fields.team.trim();
  if (!query.next || !navigate(query.next)) navigate("/");
}

const NOT_FOUND = "Not foundThere is only empty sky at this address.See tonight's forecast";

function chartText(name: string, unit: string, values: number[]): string {
  const hour = (index: number) => `${(19 + index) % 24}:00`.padStart(5, "0");
  const rows = values.map((value, index) => hour(index) + value + unit).join("");
  return model.page.chart ? `${name}Show as a tableTime${name}${rows}` : "";
}

function targetContent({ target, tab }: Page): [text: string, title?: string] {
  if (!target) return [NOT_FOUND, "Not found"];
  const { name, summary, kind, magnitude, distance, altitude } = target;
  const top = `${name}${summary}OverviewVisibility`;
  if (tab!.isEmpty) return [top];
  if (tab!.name == "visibility") {
    return [top + chartText("Altitude", "°", altitude), `Visibility of ${name}`];
  }
  const facts = `Kind${kind}Magnitude${magnitude}Distance${distance}`;
  return [`${top}Overview${facts}Request time on this target`, name];
}

/** The text of `main`, and the page's name in the title. */
export function content(): [text: string, title?: string] {
  const { page } = model;
  const loaded = (text: () => string): string => {
    if (page.data == "loading") return "Loading…";
    if (page.data == "failed") return "The data did not load. The server answered 503Try again";
    return page.hasContent ? text() : "";
  };
  const [first, second, third] = formFields().map((field) => (page.wasSubmitted ? field[2] : ""));
  const titled = (title: string, text: string): [string, string] => [title + text, title];

  if (page.isEmpty) return [""];
  switch (page.route) {
    case "tonight": {
      const { summary, darkHours, seeing, moon, temperature, cloud } = forecast;
      const facts = `Darkness${darkHours} hSeeing${seeing}″Moon${moon}% litLow${temperature} °C`;
      const text = () => summary + facts + chartText("Cloud cover", "%", cloud);
      return titled("Tonight", loaded(text));
    }
    case "catalog": {
      const rows = [...(page.rows ?? [])].map(([{ name, kind, summary }, hasRendered]) =>
        hasRendered ? name + kind + summary : "",
      );
      const text = () => `${page.count ?? ""} of ${targets.length} targets${rows.join("")}`;
      return titled("Catalog", `SearchKindAnyClusterGalaxyNebula${loaded(text)}`);
    }
    case "target": {
      const [text, title] = page.hasContent ? targetContent(page) : [""];
      return [`All targets${loaded(() => text)}`, title];
    }
    case "request": {
      const names = targets.map((target) => target.name).join("");
      const text = () =>
        page.booked
          ? `Request received${page.fields.minutes} minutes on ${page.booked.name}, on the next clear night.Back to the catalog`
          : `TargetChoose…${names}${first}Exposure in minutes${second}Purpose${third}Send request`;
      return titled("Request time", `Signed in as ${model.team}.${loaded(text)}`);
    }
    case "sign-in": {
      const lead = "Only teams can request telescope time. Here, any name will do.";
      return titled("Sign in", `${lead}Team name${first}Sign in`);
    }
    default:
      return [NOT_FOUND, "Not found"];
  }
}
