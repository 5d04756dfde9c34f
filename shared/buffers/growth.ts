/** How much storage Go's run time gives a byte slice, so that capacities and aliasing match it. */

/** The sizes that Go's allocator hands out below a few pages. */
const SIZE_CLASSES = [
  0, 8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352,
  384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304,
  2688, 3072, 3200, 3456, 4096, 4864, 5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880,
  12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
];
const PAGE_SIZE = 8192;
/** A slice doubles up to this capacity. From there its growth eases off towards a quarter. */
const DOUBLING_LIMIT = 256;

/** The capacity of an allocation that asks for `size` bytes. */
export function allocatedSize(size: number): number {
  return SIZE_CLASSES.find((limit) => limit >= size) ?? Math.ceil(size / PAGE_SIZE) * PAGE_SIZE;
}

/** The capacity that `append` gives a slice that must grow to `needed` bytes. */
export function grownCapacity(capacity: number, needed: number): number {
  if (needed > 2 * capacity) return allocatedSize(needed);
  if (capacity < DOUBLING_LIMIT) return allocatedSize(2 * capacity);
  let grown = capacity;
  while (grown < needed) grown += Math.floor((grown + 3 * DOUBLING_LIMIT) / 4);
  return allocatedSize(grown);
}
