import { Element, Node, dl, fragment, p, section } from "mote-dom";
import { Chart } from "../chart";
import { Forecast, fetchForecast } from "../data";
import { fact, heading, loaded } from "../widgets";

export function tonightPage(): Element {
  return section().add(heading("Tonight"), loaded(fetchForecast(), conditions));
}

function conditions(forecast: Forecast): Node {
  return fragment().add(
    p().class("lead").text(forecast.summary),
    dl()
      .class("facts")
      .add(
        fact("Darkness", forecast.darkHours, " h"),
        fact("Seeing", forecast.seeing, "″"),
        fact("Moon", forecast.moon, "% lit"),
        fact("Low", forecast.temperature, " °C"),
      ),
    new Chart("Cloud cover", "%", forecast.cloud),
  );
}
