/** All that the package exports, but for `init`, which differs between a browser and Node. */

export { Attributes, parseIdentifier, sameName } from "./attributes.js";
export type {
  Conversion,
  ConvertOptions,
  Identifier,
  SampleOptions,
  Stored,
} from "./attributes.js";
export { LoginRefused, ReadError, SpidAttrsError } from "./errors.js";
export type { LoginFailure, Reason, WrongCall } from "./errors.js";
export type {
  Category,
  Cause,
  Code,
  ErrorKind,
  Form,
  Holder,
  IdentifierKind,
  KeyKind,
  Level,
  Problem,
  Severity,
  Source,
  TestPerson,
} from "./fields.js";
export type { Finding } from "./finding.js";
export { decode, inspect, namedSets, table } from "./inspect.js";
export type { Inspected, InspectOptions, Mistake, NamedSet, Row, Service } from "./inspect.js";
export { loginFailure, LoginPolicy, Person } from "./policy.js";
export type { AdmitOptions, Having, Name, PolicyOptions, Preview } from "./policy.js";
export {
  checkValue,
  cleanValue,
  readFlat,
  Reading,
  readOidc,
  readSaml,
  readWallet,
} from "./reading.js";
export type { ReadOptions } from "./reading.js";
export { Request } from "./request.js";
export type { RequestOptions } from "./request.js";
