// Browsers now keep any markup in a `select`, such as an image in an option. parse5 drops it.
import { Parser, html, type DefaultTreeAdapterMap, type Token } from "parse5";

const { TAG_ID } = html;

/** A `select` now bounds a scope and has no rules for its content, like this obsolete tag. */
const SELECT = TAG_ID.APPLET;

export class SelectParser extends Parser<DefaultTreeAdapterMap> {
  override _startTagOutsideForeignContent(token: Token.TagToken): void {
    const { openElements } = this;
    const { tagID } = token;
    if (openElements.hasInScope(SELECT)) {
      if (tagID === TAG_ID.SELECT) return openElements.popUntilTagNamePopped(SELECT);
      if (tagID === TAG_ID.INPUT) openElements.popUntilTagNamePopped(SELECT);
      if (tagID === TAG_ID.HR && openElements.hasInButtonScope(TAG_ID.P)) this._closePElement();
      if (tagID === TAG_ID.HR || tagID === TAG_ID.OPTGROUP) openElements.generateImpliedEndTags();
      if (tagID === TAG_ID.OPTION) this.endOption();
    }
    if (tagID !== TAG_ID.SELECT) return super._startTagOutsideForeignContent(token);
    super._startTagOutsideForeignContent({ ...token, tagID: SELECT });
    // Unlike an applet, it lets formatting elements reach across it.
    if (openElements.currentTagId === SELECT) this.activeFormattingElements.clearToLastMarker();
  }

  override _endTagOutsideForeignContent(token: Token.TagToken): void {
    if (token.tagID !== TAG_ID.SELECT) return super._endTagOutsideForeignContent(token);
    if (this.openElements.hasInScope(SELECT)) this.openElements.popUntilTagNamePopped(SELECT);
  }

  private endOption(): void {
    const { DD, DT, LI, OPTION, P, RB, RP, RT, RTC } = TAG_ID;
    const optional = [DD, DT, LI, OPTION, P, RB, RP, RT, RTC];
    while (optional.includes(this.openElements.currentTagId!)) this.openElements.pop();
  }
}
