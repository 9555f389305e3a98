import { existsSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter } from "node:path";
import { findProgram } from "./find-program.js";
import { fromRoot } from "./paths.js";
import { runStep } from "./run.js";

const builds = {
  wasm: ["emcmake", "cmake"],
  native: ["cmake"],
  sanitize: ["cmake", "-DDROBAS_SANITIZE=ON"],
};

/** Debian's Emscripten needs its `acorn` module for an optimised link, and does not find it. */
const env = {
  NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter),
};

/** Most of a file's compile time goes on the standard headers, so files are compiled in batches. */
const options = ["-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=16", "-G", "Ninja"];

/**
 * What CMake settles once and never looks at again: where the sources are, and which tools and
 * libraries build them. A folder that was prepared for others would go on using those.
 * @param {keyof typeof builds} name
 */
function toolchainOf(name) {
  const compiler = name === "wasm" ? "em++" : (process.env.CXX ?? "c++");
  const tools = [compiler, "cmake", "ninja"].map((tool) => {
    const path = findProgram(tool);
    return path ? `${realpathSync(path)} ${statSync(path).mtimeMs}` : tool;
  });
  return [realpathSync(fromRoot("")), ...tools, process.env.CMAKE_PREFIX_PATH ?? ""].join("\n");
}

/**
 * Prepares build/NAME, and returns that folder.
 * @param {keyof typeof builds} name
 */
export function configure(name) {
  const folder = `build/${name}`;
  const record = fromRoot(`${folder}/toolchain.txt`);
  const toolchain = toolchainOf(name);
  if (existsSync(record)) {
    if (readFileSync(record, "utf8") === toolchain) return folder;
    console.error(`The toolchain has changed, so ${folder} is built afresh.`);
  }
  const [program = "", ...args] = builds[name];
  rmSync(fromRoot(folder), { recursive: true, force: true });
  runStep(program, [...args, "-S", ".", "-B", folder, ...options], { env });
  writeFileSync(record, toolchain);
  return folder;
}

/**
 * Brings the compile commands of build/NAME up to date with the files that exist, and returns them.
 * @param {keyof typeof builds} name
 * @returns {{directory: string, command: string, file: string}[]}
 */
export function compileCommands(name) {
  const folder = configure(name);
  runStep("cmake", ["--build", folder, "--target", "build.ninja"], { env });
  return JSON.parse(readFileSync(fromRoot(`${folder}/compile_commands.json`), "utf8"));
}

/**
 * Brings build/NAME up to date, and returns that folder.
 * @param {keyof typeof builds} name
 */
export function compile(name) {
  const folder = configure(name);
  runStep("cmake", ["--build", folder, "--parallel", `${availableParallelism()}`], { env });
  return folder;
}
