/** An object's header ends with its class and its size, of four bytes each. */
const CLASS_ID_OFFSET: usize = 8;

/** The `idof` of the class of the object at `address`, without its superclasses. */
export function classIdOf(address: usize): u32 {
  return load<u32>(address - CLASS_ID_OFFSET);
}
