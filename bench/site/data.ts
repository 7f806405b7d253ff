import { dataOf, type Data } from "../server/data.js";

/** That of each page, by its number of rows. */
export const DATA: Record<string, Data> = { 10: dataOf(10), 1000: dataOf(1000) };
