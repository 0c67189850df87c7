// The bytes that the scanners look for.

export const TAB: u8 = 9;
export const NEWLINE: u8 = 10;
export const RETURN: u8 = 13;
export const SPACE: u8 = 32;
export const QUOTE: u8 = 34;
export const APOSTROPHE: u8 = 39;
export const COMMA: u8 = 44;
export const POINT: u8 = 46;
export const SLASH: u8 = 47;
export const COLON: u8 = 58;
export const LESS: u8 = 60;
export const EQUALS: u8 = 61;
export const GREATER: u8 = 62;
export const LETTER_M: u8 = 77;
export const LETTER_T: u8 = 84;
export const OPEN_ARRAY: u8 = 91;
export const BACKSLASH: u8 = 92;
export const LETTER_E: u8 = 101;
export const OPEN_OBJECT: u8 = 123;
