import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

export interface Series {
  name: string;
  unit: string;
  labels: string[];
  values: number[];
}

const COLORS = {
  light: { line: "#4f46e5", area: "#4f46e522", grid: "#e8eaf5", text: "#565b78" },
  dark: { line: "#a5b4fc", area: "#a5b4fc22", grid: "#242a4a", text: "#a5abcc" },
};

export type Theme = keyof typeof COLORS;

export function areaChart(
  target: HTMLElement,
  size: { width: number; height: number },
  { unit, labels, values }: Series,
  theme: () => Theme,
): uPlot {
  const color = (part: keyof typeof COLORS.light) => () => COLORS[theme()][part];
  const axis: uPlot.Axis = {
    stroke: color("text"),
    grid: { stroke: color("grid"), width: 1 },
    ticks: { show: false },
  };
  const options: uPlot.Options = {
    ...size,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range: (_chart, _min, max) => [0, max * 1.1] } },
    axes: [
      {
        ...axis,
        size: 30,
        incrs: [1, 2, 5],
        values: (_chart, ticks) => ticks.map((x) => labels[x]),
      },
      { ...axis, size: 40, values: (_chart, ticks) => ticks.map((y) => y + unit) },
    ],
    series: [
      {},
      {
        stroke: color("line"),
        fill: color("area"),
        width: 2,
        paths: uPlot.paths.spline!(),
        points: { show: false },
      },
    ],
  };
  return new uPlot(options, [values.map((_value, index) => index), values], target);
}
