/** One trap point is armed for an action. The app and the model each meet it at most once. */
export const armed = { app: "", model: "" };

/** The app asks this at each trap point. */
export function isArmed(point: string): boolean {
  if (armed.app != point) return false;
  armed.app = "";
  return true;
}

/** The model asks this wherever it expects the app to. */
export function traps(point: string): boolean {
  if (armed.model != point) return false;
  armed.model = "";
  return true;
}
