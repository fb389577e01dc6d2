/** `methods` may name these on a vector or deque, though they are functions and not members. */
export const SLICE_FUNCTIONS: string[] = [
  ...["windows", "chunks", "chunksExact", "rchunks", "rchunksExact", "chunkBy"],
  ...["split", "splitInclusive", "rsplit", "splitN", "rsplitN"],
  ...["splitAt", "splitFirst", "splitLast", "startsWith", "endsWith", "stripPrefix", "stripSuffix"],
  ...["binarySearch", "binarySearchBy", "binarySearchByKey", "partitionPoint", "isSorted"],
  ...["selectNth", "sortByKey", "rotateLeft", "rotateRight", "fillWith", "swapWith", "hashCode"],
  ...["isAscii", "equalsIgnoreAsciiCase", "makeAsciiUppercase", "makeAsciiLowercase", "trimAscii"],
];
