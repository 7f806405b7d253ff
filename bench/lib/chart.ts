import { escapeHTML } from "../../glue/shared/escape.js";

export interface Bar {
  label: string;
  value: number;
  highlighted: boolean;
}

export interface Panel {
  title: string;
  digits: number;
  bars: Bar[];
}

const PANEL_WIDTH = 400;
const LABEL_WIDTH = 110;
const LONGEST_BAR = 220;
const ROW_HEIGHT = 24;
const TITLE_HEIGHT = 44;
const COLUMNS = 2;

function drawPanel({ title, digits, bars }: Panel): string[] {
  const largest = Math.max(...bars.map(({ value }) => value));
  const rows = bars
    .toSorted((a, b) => a.value - b.value)
    .flatMap(({ label, value, highlighted }, row) => {
      const y = TITLE_HEIGHT + row * ROW_HEIGHT;
      const width = Math.round((value / largest) * LONGEST_BAR);
      const fill = highlighted ? "#0969da" : "#9aa4af";
      return [
        `<text x="${LABEL_WIDTH - 8}" y="${y + 13}" text-anchor="end">${escapeHTML(label)}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="17" rx="2" fill="${fill}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y + 13}">${value.toFixed(digits)}</text>`,
      ];
    });
  return [`<text x="16" y="30" font-weight="600">${escapeHTML(title)}</text>`, ...rows];
}

/** Draws bar charts as SVG. It has its own background, so it reads on a page of any colour. */
export function drawChart(title: string, panels: Panel[]): string {
  const panelHeight =
    TITLE_HEIGHT + Math.max(...panels.map(({ bars }) => bars.length)) * ROW_HEIGHT;
  const width = COLUMNS * PANEL_WIDTH;
  const height = Math.ceil(panels.length / COLUMNS) * panelHeight + 12;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
      `viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13">`,
    `<title>${escapeHTML(title)}</title>`,
    "<style>text{fill:#1f2328}.ground{fill:#fff}" +
      "@media(prefers-color-scheme:dark){text{fill:#e6edf3}.ground{fill:#0d1117}}</style>",
    `<rect class="ground" width="${width}" height="${height}" rx="6"/>`,
    ...panels.flatMap((panel, i) => [
      `<g transform="translate(${(i % COLUMNS) * PANEL_WIDTH} ${Math.floor(i / COLUMNS) * panelHeight})">`,
      ...drawPanel(panel),
      "</g>",
    ]),
    "</svg>\n",
  ].join("\n");
}
