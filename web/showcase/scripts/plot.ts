import type uPlot from "uplot";
import type { Series, Theme } from "./area-chart.ts";

/** Gives a plot at once, and draws it when the library's chunk has arrived. */
export function createPlot(target: HTMLElement, series: Series) {
  let theme: Theme = "light";
  let chart: uPlot | undefined;
  let destroyed = false;
  const size = () => ({ width: target.clientWidth, height: target.clientHeight });
  const resizing = new ResizeObserver(() => chart?.setSize(size()));

  import("./area-chart.ts").then(
    ({ areaChart }) => {
      if (destroyed) return;
      chart = areaChart(target, size(), series, () => theme);
      resizing.observe(target);
    },
    () => (target.textContent = "The chart did not load."),
  );

  return {
    setTheme(name: Theme): void {
      theme = name;
      chart?.redraw(false);
    },
    destroy(): void {
      destroyed = true;
      resizing.disconnect();
      chart?.destroy();
    },
  };
}
