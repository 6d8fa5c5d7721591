/** Loads the WebAssembly module, and passes it the calls of the JSON interface. */

import load, * as core from "../core/core.js";
import { errorOf, type Refusal } from "./errors.js";
import { FINGERPRINT } from "./fields.js";
import { findingsOf, type Finding } from "./finding.js";
import { inputMember, isA, wellFormed } from "./input.js";

export interface Answer<Output> {
  ok: boolean;
  findings: readonly Finding[];
  output: Output;
}

let loaded: boolean = false;

/** @internal */
export async function initAt(wasm: () => unknown): Promise<void> {
  if (!loaded) {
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
  const { output } = JSON.parse(core.call('{"op":"version"}')) as Answer<{ getters: string }>;
  if (output.getters !== FINGERPRINT) {
    throw new Error(
      "the module was built from another table than the getters: run `cargo xtask docs`",
    );
  }
  loaded = true;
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
): Answer<Output> & More {
  return send(`{${inputMember(input, reads)},${encode(op, keys).slice(1)}`);
}

/** Settings as the library will see them, safe from later changes. */
export function copied(keys: object): object {
  return JSON.parse(encode(undefined, keys)) as object;
}

function encode(op: string | undefined, keys: object): string {
  return JSON.stringify({ ...keys, op }, (_: string, value: unknown): unknown => {
    if (isA("Map", value)) return Object.fromEntries(value as Map<string, unknown>);
    // JSON would make it null, and so turn `level: NaN` into no level at all.
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    return typeof value === "string" ? wellFormed(value) : value;
  });
}

function send<Result>(request: string): Result {
  if (!loaded) throw new Error("spid-attrs is not loaded: `await init()` first");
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
