import { Resource, resource } from "mote-dom";

/** When each value of a series holds. */
export const HOURS = "19:00 20:00 21:00 22:00 23:00 00:00 01:00 02:00 03:00 04:00 05:00".split(" ");

export class Forecast {
  summary: string = "";
  darkHours: f64 = 0;
  seeing: f64 = 0;
  moon: i32 = 0;
  temperature: i32 = 0;
  cloud: f64[] = [];
}

export class Target {
  id: string = "";
  name: string = "";
  kind: string = "";
  magnitude: f64 = 0;
  distance: string = "";
  summary: string = "";
  altitude: f64[] = [];
}

export function fetchForecast(): Resource<Forecast> {
  return resource<Forecast>(() => "data/forecast.json", { timeout: 10000 });
}

export function fetchTargets(): Resource<Target[]> {
  return resource<Target[]>(() => "data/targets.json", { timeout: 10000 });
}
