export const SCRIPT_TAG = '<script type="module" src="/assembly/index.ts"></script>';

export function page(head = "", script = SCRIPT_TAG): string {
  return `<!doctype html>\n<meta charset="utf-8">\n${head}\n<div id="app"></div>\n${script}\n`;
}

/** The least that is an app. It leaves the toolkit out, which keeps its build quick. */
export const SMALL_APP = {
  "index.html": page(),
  "assembly/index.ts": 'console.log("started");\n',
};
