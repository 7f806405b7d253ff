// Stands in for the showcase's chart library, which draws in its own time.

/** The plots that have not been destroyed. */
export const plots = new Set<{ theme: string }>();

export function createPlot(target: HTMLElement) {
  const plot = {
    theme: "",
    setTheme: (name: string) => void (plot.theme = name),
    destroy: () => void plots.delete(plot),
  };
  target.append(document.createElement("canvas"));
  plots.add(plot);
  return plot;
}
