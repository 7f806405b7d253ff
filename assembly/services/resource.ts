import { progress } from "../base/progress";
import { hasResult } from "../host/objects";
import { canFetch } from "../host/operations";
import { readResource } from "../host/page-state";
import { readPassed } from "../json/page-data";
import { Computed, computed } from "../signals/computed";
import { batch, effect } from "../signals/effect";
import { Readable, Signal, signal } from "../signals/signal";
import { ServiceError } from "./error";
import { FetchOptions, fetch } from "./fetch";

/** Data from a URL, as signals. */
export class Resource<T> {
  /** Whether a request is under way. */
  readonly loading: Readable<bool> = signal<bool>(true);
  /** Why the last request failed. It is null again when the next one starts. */
  readonly error: Readable<ServiceError | null> = signal<ServiceError | null>(null);
  /** The last reply, which stays while the next loads. Null before the first, and after a failure. */
  readonly value: Signal<T | null> = signal<T | null>(null);

  private __reloads: Signal<i32> = signal<i32>(0);

  /** Asks again, and drops any reply that is still to come. */
  reload(): void {
    this.__reloads.set(this.__reloads.peek() + 1);
  }

  /** @internal The effect owns each request, so its next run cancels that. */
  __follow(address: Computed<string | null>, options: FetchOptions | null): void {
    // HTML is written once, and cannot wait for a reply.
    const sends = canFetch() && !progress.writingHTML;
    effect((): void => {
      this.__reloads.get();
      const url = address.get();
      if (url == null || !url.length) return this.__show(false, null, null);
      if (isDefined(MOTE_HYDRATES) || isDefined(MOTE_WRITES_PAGES)) {
        if (!this.__reloads.peek() && readResource(url)) {
          return this.__show(
            false,
            hasResult() ? readPassed<T>("The resource " + url) : null,
            null,
          );
        }
      }
      this.__show(true, null, null);
      if (!sends) return;

      const settle = (value: T | null, error: ServiceError | null): void => {
        // An effect waits for the render of an owner that is out of date, so the URL may be newer.
        if (address.peek() == url) this.__show(false, value, error);
      };
      const request = fetch(url, options);
      request.catch((error: ServiceError): void => settle(null, error));
      if (isString<T>()) request.text((text: string): void => settle(changetype<T>(text), null));
      else request.json<T>((value: T): void => settle(value, null));
    });
  }

  private __show(loading: bool, value: T | null, error: ServiceError | null): void {
    batch<void>((): void => {
      changetype<Signal<bool>>(this.loading).set(loading);
      changetype<Signal<ServiceError | null>>(this.error).set(error);
      if (!loading) this.value.set(value);
    });
  }
}

/**
 * Fetches `url()` as JSON for a `T`, or as text if `T` is `string`, and again when signals change the
 * URL. While it is null or "", nothing is fetched. Under Node the resource stays loading,
 * unless the server was given its value.
 */
export function resource<T>(
  url: () => string | null,
  options: FetchOptions | null = null,
): Resource<T> {
  const created = new Resource<T>();
  created.__follow(computed<string | null>(url), options);
  return created;
}
