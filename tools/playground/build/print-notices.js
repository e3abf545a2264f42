// `node print-notices.js TARGET [FEATURES]` writes the notices that tools/release ships.

import { crateNotices } from "./notices.js";

const [target, features] = process.argv.slice(2);
if (!target) throw new Error("Usage: print-notices.js TARGET [FEATURES]");
process.stdout.write(crateNotices(target, features));
