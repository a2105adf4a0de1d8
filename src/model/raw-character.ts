/** Control characters and typographic quotes. A card may have them only in data that is copied unchanged. */
export const RAW_CHARACTER = /[\p{Cc}‘’‚“”„]/u;
