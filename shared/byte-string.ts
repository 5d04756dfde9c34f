declare const bytesOnly: unique symbol;

/**
 * A Go string: one JavaScript character, 0 to 255, for each byte. It can hold invalid UTF-8, its
 * `length` is Go's `len`, and ASCII text needs no conversion.
 */
export type ByteString = string & { readonly [bytesOnly]: true };
