// `npm run build`. With `-- --page`, it reuses the last WebAssembly module.

import { buildPage } from "./page.js";
import { buildWasm } from "./wasm.js";

if (!process.argv.includes("--page")) buildWasm();
buildPage();
