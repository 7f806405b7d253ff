// Which elements of the head replace each other. The page and HTML both follow these rules.

type ReadAttribute = (name: string) => string | null | undefined;

/** Elements that say the same thing have the same subject. It is empty for those that add up. */
export function subjectOf(tag: string, attribute: ReadAttribute): string {
  if (tag == "title") return tag;
  if (tag == "link") return attribute("rel")?.toLowerCase() == "canonical" ? tag : "";
  if (tag != "meta") return "";
  if (attribute("charset")) return "charset";
  const name = attribute("name") || attribute("property");
  // A page may have a `theme-color` for each colour scheme.
  return name ? `meta ${name.toLowerCase()} ${attribute("media") ?? ""}` : "";
}

/**
 * Of the entries of every `head(…)`, oldest first, those that show. The last group to mention a
 * subject has it, and may repeat it, as for several `og:image`. There is only ever one title.
 */
export function winnersOf<Entry extends { _subject: string }>(groups: Entry[][]): Entry[] {
  const last = new Map<string, [Entry[], Entry]>();
  for (const group of groups) for (const entry of group) last.set(entry._subject, [group, entry]);
  return groups.flatMap((group) =>
    group.filter((entry) => {
      const subject = entry._subject;
      return !subject || last.get(subject)!.includes(subject == "title" ? entry : group);
    }),
  );
}
