import { render } from "svelte/server";
import type { Data } from "../../data.js";
import App from "./App.svelte";

export default (data: Data): string => render(App, { props: { data } }).body;
