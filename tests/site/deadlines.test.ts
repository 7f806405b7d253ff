import { expect, onTestFinished, test, vi } from "vitest";
import { Deadlines } from "../../glue/server/site/deadlines.js";

test("each request gets the whole time, whatever became of earlier ones", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const deadlines = new Deadlines(1000);
  const [answered, slow, late] = [vi.fn(), vi.fn(), vi.fn()];
  const countsAfter = (milliseconds: number) => {
    vi.advanceTimersByTime(milliseconds);
    return [answered, slow, late].map(({ mock }) => mock.calls.length);
  };
  deadlines.add(answered);
  vi.advanceTimersByTime(400);
  deadlines.add(slow);
  deadlines.remove(answered);
  expect(countsAfter(999)).toEqual([0, 0, 0]);
  expect(countsAfter(1)).toEqual([0, 1, 0]);
  deadlines.add(late);
  expect(countsAfter(1000)).toEqual([0, 1, 1]);
});
