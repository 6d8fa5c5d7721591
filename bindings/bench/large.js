// JavaScript's part of the benchmark that run.py describes.

import { Buffer } from "node:buffer";
import { performance } from "node:perf_hooks";
import { argv, stdout } from "node:process";

import { LoginPolicy } from "../js/dist/node.js";

const { name, shape, work } = JSON.parse(argv[2]);
const isText = shape === "text";
const policy = new LoginPolicy({ optional: ["email"] });
const bytes = Buffer.alloc(10 << 20, isText ? "a;b;" : "\xff\xd8\x00;", "latin1");
const large = isText ? bytes.toString("latin1") : bytes;
const sent = { fiscalNumber: "TINIT-RRLMVN45T63F205Y", [name]: large.slice(0, 4) };
policy.admit("headers", sent);
sent[name] = shape === "pieces" ? Array(640).fill(bytes.subarray(0, 16 << 10)) : large;

const start = performance.now();
if (work === "login") policy.admit("headers", sent);
if (work === "copy") Buffer.from(large);
stdout.write(String(performance.now() - start));
