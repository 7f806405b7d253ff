/** An object's header ends with its class and its size, of four bytes each. */
const CLASS_ID_OFFSET: usize = 8;

export function classIdOf(address: usize): u32 {
  return load<u32>(address - CLASS_ID_OFFSET);
}
