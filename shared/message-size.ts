/** The longest message that is searched for. Real ones stay below a few thousand characters. */
export const MAX_MESSAGE_LENGTH = 65_536;
