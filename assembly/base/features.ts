// A feature calls its function here, so that the layers below it can ask `appCalls` whether the app
// has it. The optimiser removes the calls.

export function usesBoundaries(): void {}

export function usesHTML(): void {}

export function usesLists(): void {}
