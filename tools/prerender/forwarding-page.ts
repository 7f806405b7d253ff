import { escapeHTML } from "../../glue/shared/escape.js";

/** A page that sends the browser on to `location`, as a static host cannot answer with a redirect. */
export function forwardingPage(location: string): string {
  const url = escapeHTML(location);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${url}">
<link rel="canonical" href="${url}">
<title>Redirecting</title>
<p>This page is at <a href="${url}">${url}</a>.</p>
</html>
`;
}
