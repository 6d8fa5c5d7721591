/** Loads the WebAssembly module, and passes it the calls of the JSON interface. */

import load, * as core from "../core/core.js";
import { errorOf, type Refusal } from "./errors.js";
import { FINGERPRINT } from "./fields.js";
import { findingsOf, type Finding } from "./finding.js";
import { isA, wellFormed, Writer, type Limits } from "./input.js";

export interface Answer<Output> {
  ok: boolean;
  findings: readonly Finding[];
  output: Output;
}

/** It is set once the module has been loaded. */
let limits: Limits | undefined;

/** @internal */
export async function initAt(wasm: () => unknown): Promise<void> {
  if (!limits) {
    await load({ module_or_path: wasm() as core.InitInput });
    checkTable();
  }
}

/** @internal */
export function initFrom(bytes: BufferSource): void {
  core.initSync({ module: bytes });
  checkTable();
}

function checkTable(): void {
  const { output } = JSON.parse(core.call('{"op":"version"}')) as Answer<{
    getters: string;
    limits: Limits;
  }>;
  if (output.getters !== FINGERPRINT) {
    throw new Error(
      "the module was built from another table than the getters: run `cargo xtask docs`",
    );
  }
  limits = output.limits;
}

function loaded(): Limits {
  if (!limits) throw new Error("spid-attrs is not loaded: `await init()` first");
  return limits;
}

/** Runs an operation. A wrong call throws TypeError. */
export function call<Output, More = unknown>(op: string, keys: object = {}): Answer<Output> & More {
  return send(encode(op, keys));
}

/** The same, on a document or a map. */
export function callOn<Output, More = unknown>(
  op: string,
  keys: object,
  input: unknown,
  reads?: ReadonlySet<string>,
  idToken?: unknown,
): Answer<Output> & More {
  const writer = (): Writer => new Writer(loaded(), reads);
  const token = idToken === undefined ? "" : `"id_token":${writer().value(idToken)},`;
  return send(`{${token}${writer().member(input)},${encode(op, keys).slice(1)}`);
}

/** Throws the error of `admit` for an argument that is wrong. */
export function refuseAdmit(message: string): never {
  const refusal = JSON.parse(guarded('{"op":"admit"}')) as Refusal;
  throw errorOf({ ...refusal, error: message });
}

/**
 * The options, if they are an object whose own keys are all that it has. Those of a Map, a Promise or
 * a class's getters would be lost, and losing `level` would switch its check off.
 */
export function checked<Options extends object>(options: Options): Options {
  const hasSettings = (holder: object): boolean =>
    Object.values(Object.getOwnPropertyDescriptors(holder)).some(
      (it: PropertyDescriptor): boolean => Boolean(it.get ?? it.enumerable),
    );
  let isWhole = isA("Object", options);
  for (
    let above = isWhole ? Reflect.getPrototypeOf(options) : null;
    above && Reflect.getPrototypeOf(above);
    above = Reflect.getPrototypeOf(above)
  ) {
    isWhole &&= !hasSettings(above);
  }
  if (!isWhole) throw new TypeError("expected the options as a plain object");
  return options;
}

/** Settings as the library will see them, safe from later changes. */
export function copied(keys: object): object {
  return JSON.parse(encode(undefined, checked(keys))) as object;
}

function encode(op: string | undefined, keys: object): string {
  return JSON.stringify({ ...keys, op }, (key: string, value: unknown): unknown => {
    if (isA("Map", value)) return Object.fromEntries(value as Map<string, unknown>);
    // JSON would drop it, or make it an empty object.
    const isOpaque =
      typeof value === "object" && value !== null && !Array.isArray(value) && !isA("Object", value);
    if (isOpaque || typeof value === "function" || typeof value === "symbol") {
      throw new TypeError(`expected \`${key}\` as text, a number, an array or a plain object`);
    }
    // JSON would make it null, and so turn `level: NaN` into no level at all.
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    return typeof value === "string" ? wellFormed(value) : value;
  });
}

function send<Result>(request: string): Result {
  loaded();
  const answer = JSON.parse(guarded(request)) as Refusal | Answer<unknown>;
  if ("error" in answer) throw errorOf(answer);
  return { ...answer, findings: findingsOf(answer.findings) } as Result;
}

/** A trap, such as running out of memory, leaves the instance in no known state, so it is replaced. */
function guarded(request: string): string {
  try {
    return core.call(request);
  } catch (cause) {
    core.__wbg_reset_state();
    throw new Error("spid-attrs could not answer", { cause });
  }
}
