/** The worse the result, the higher its status. */
export const EXIT = {
  ok: 0,
  /** The command did its work, and found an error or an undelivered branch. */
  faultFound: 1,
  /** Bad usage, or a file that cannot be read or written. */
  refused: 2,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];
