// The messages on standard input and output.
"use strict";

const { writeSync } = require("node:fs");

/**
 * @typedef {object} Request
 * @property {number} start
 * @property {string[]} arguments
 * @property {string} folder
 * @property {Record<string, string | null>} [env]
 * @property {number} [max_output]
 *
 * @typedef {Request | {input: number, length: number} | {cancel: number}} Message
 */

/**
 * @param {NodeJS.ReadableStream} stream
 * @param {(message: Message, bytes: Buffer) => void} handle
 */
function receive(stream, handle) {
  /** @type {Buffer[]} */
  let chunks = [];
  let missing = 0;
  stream.on("data", (/** @type {Buffer} */ chunk) => {
    chunks.push(chunk);
    missing -= chunk.length;
    if (missing > 0) return;

    let rest = Buffer.concat(chunks);
    for (let lineEnd; (lineEnd = rest.indexOf("\n")) >= 0;) {
      /** @type {Message} */
      const message = JSON.parse(rest.toString("utf8", 0, lineEnd));
      const end = lineEnd + 1 + ("input" in message ? message.length : 0);
      missing = end - rest.length;
      if (missing > 0) break;
      handle(message, rest.subarray(lineEnd + 1, end));
      rest = rest.subarray(end);
    }
    chunks = [rest];
  });
}

/**
 * @param {object} message
 * @param {Buffer[]} streams
 */
function send(message, ...streams) {
  const bytes = Buffer.concat([Buffer.from(`${JSON.stringify(message)}\n`), ...streams]);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += writeSync(1, bytes, sent);
    } catch (error) {
      // A launcher that shares the pipe may have made it non-blocking.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
    }
  }
}

module.exports = { receive, send };
