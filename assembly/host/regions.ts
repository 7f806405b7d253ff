// A region is the run of sibling nodes that one mount has put on the page. The host knows it by the
// mount's address.
import { Scope } from "../base/scope";

/** Opens a new region in the element with this id. Reports a missing one, and returns false. */
export declare function openRoot(mount: Scope, parentId: string, replace: bool): bool;
export declare function closeRoot(): void;

/** Opens a new region at the current position. */
export declare function beginRegion(mount: Scope): void;
/** Puts an existing region at the current position, as it is. */
export declare function keepRegion(mount: Scope): void;
/** Opens an existing region, wherever it is, to patch it. */
export declare function reopenRegion(mount: Scope): void;
export declare function closeRegion(): void;

/** Takes the region's nodes off the page at the next commit. */
export declare function discardRegion(mount: Scope): void;
/** Forgets the region, and silences its listeners. */
export declare function releaseRegion(mount: Scope): void;

/** Calls `dispose` for each mount in what is about to be removed that no owner would dispose of. */
export declare function disposeDiscarded(dispose: (mount: Scope) => void): void;
/** Removes discarded nodes, and then does what had to wait for the finished page. */
export declare function finishCommit(): void;

/** Gives the region's first element this id, unless it has one or the id is used inside. */
export declare function stampId(mount: Scope, id: string): void;
/** Makes the result an id that nothing else on the page has. */
export declare function makeId(): void;

/** Calls `callback` once: before the next frame is painted, or soon if no frames are. */
export declare function requestFlush(callback: (argument: usize) => void): void;
