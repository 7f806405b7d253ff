// The memory manager of every Mote app. The compiler calls these functions by name, so the
// transform makes them global.
export { __collect, __link, __new, __renew, __visit } from "./collector";
export { __alloc, __free, __pin, __realloc, __unpin } from "./manual";
