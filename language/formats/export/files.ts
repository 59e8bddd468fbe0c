/** What an export writes into a folder. */

/** Paths within the output folder, and their texts. */
export type Files = Map<string, string>;

/** Marks a file as one that a later export may replace. */
export const STAMP = 'Written by srtopo export';
