/** A file that cannot be read. The message names the cause, for the person who sent it. */
export class Unreadable extends Error {}
