/** How visitors log in. */
export type LoginSettings = object;
