// Runs the CommonJS copy beside it as if it were the original, whose path is the first argument.
// So it finds its own modules, and no package.json can make it another kind of module.
const fs = require("fs");
const path = require("path");

process.argv.splice(1, 1);
const original = fs.realpathSync(process.argv[1]);
const source = fs.readFileSync(path.join(__dirname, "giftbench_source.cjs"), "utf8");
module.filename = original;
module.path = path.dirname(original);
module.paths = module.constructor._nodeModulePaths(module.path);
module._compile(source, original);
