// Runs the copy beside it as V8's own shell would: a plain script with readline, print and write.
const fs = require("fs");
const path = require("path");

const lines = fs.readFileSync(0, "utf8").split(/\r?\n/);
if (lines[lines.length - 1] === "") lines.pop();
let next = 0;
const printed = [];

globalThis.readline = () => lines[next++];
globalThis.write = (...values) => {
  if (printed.push(values.map(String).join(" ")) > 4096) flush();
};
globalThis.print = (...values) => globalThis.write(values.map(String).join(" ") + "\n");
globalThis.quit = (status) => process.exit(status);
console.log = globalThis.print;

function flush() {
  const bytes = Buffer.from(printed.splice(0).join(""));
  for (let done = 0; done < bytes.length; ) done += fs.writeSync(1, bytes, done);
}
process.on("exit", flush);

const source = fs.readFileSync(path.join(__dirname, "giftbench_source.cjs"), "utf8");
require("vm").runInThisContext(source, { filename: process.argv[2] });
