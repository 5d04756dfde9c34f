/** The steps of an access path that are not fields. */

/** Any element of an array, a slice, a map or a channel. */
export const ELEMENT = '.[]';
/** The storage inside a library object, or what a closure has captured. */
export const CONTENTS = '.()';
/** The reader or writer under one of the library's wrappers. */
export const STREAM = '.<>';
/** What a pointer, a slice, a map or a channel refers to. Only a `MemoryPath` has this step. */
export const POINTEE = '.*';
