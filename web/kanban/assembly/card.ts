export enum Stage {
  ToDo,
  Doing,
  Done,
}

/** What the user reads for each `Stage`, in the same order. */
export const stageNames = ["To do", "Doing", "Done"];

export function isStage(stage: i32): bool {
  return stage >= 0 && stage < stageNames.length;
}

export class Card {
  constructor(
    public id: i32,
    public stage: Stage,
    public title: string,
    public notes: string = "",
  ) {}
}
