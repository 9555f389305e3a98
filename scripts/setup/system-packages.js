import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { findChromium, findFirefox, findProgram } from "../find-program.js";
import { fail, runStep } from "../run.js";

/** @param {string} header */
function hasHeader(header) {
  const ownPrefixes = process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? [];
  return [...ownPrefixes, "/usr", "/usr/local", "/opt/homebrew"].some((prefix) =>
    existsSync(join(prefix, "include", header)),
  );
}

/** How to tell that each is there, however it was installed, by its name in Debian. */
const isInstalled = {
  catch2: () => hasHeader("catch2"),
  chromium: findChromium,
  "clang-format": () => findProgram("clang-format"),
  "clang-tidy": () => findProgram("clang-tidy"),
  cmake: () => findProgram("cmake"),
  emscripten: () => findProgram("emcmake"),
  "firefox-esr": findFirefox,
  "g++": () => findProgram("c++", "g++", "clang++"),
  git: () => findProgram("git"),
  "libboost-dev": () => hasHeader("boost/math"),
  "libeigen3-dev": () => hasHeader("eigen3/Eigen"),
  "ninja-build": () => findProgram("ninja"),
  "python3-venv": () => spawnSync("python3", ["-c", "import ensurepip"]).status === 0,
};

/** @typedef {keyof typeof isInstalled} SystemPackage */

/** @type {Partial<Record<SystemPackage, string>>} Where Homebrew's name is not Debian's. */
const inHomebrew = {
  chromium: "google-chrome",
  "clang-tidy": "llvm",
  "firefox-esr": "firefox",
  "g++": "llvm",
  "libboost-dev": "boost",
  "libeigen3-dev": "eigen",
  "ninja-build": "ninja",
  "python3-venv": "python",
};

/**
 * @param {SystemPackage[]} names
 * @param {string} platform
 */
function adviceWithoutApt(names, platform) {
  if (platform === "win32") {
    return "The build does not run on Windows itself. Use WSL: run `wsl --install -d Debian`, install Node there, and run this command in a clone inside it.";
  }
  if (platform !== "darwin") {
    return `Install these with your system's package manager (the names are Debian's):\n\n  ${names.join(" ")}`;
  }
  const formulae = [...new Set(names.map((name) => inHomebrew[name] ?? name))];
  const path = formulae.includes("llvm") ? '\n  export PATH="$(brew --prefix llvm)/bin:$PATH"' : "";
  return `Some programs are missing. With Homebrew (https://brew.sh), run this and try again:\n\n  brew install ${formulae.join(" ")}${path}`;
}

/**
 * Installs the missing ones as root, or through sudo at a terminal. Otherwise it prints the
 * command that would, and ends the process.
 * @param {SystemPackage[]} names
 */
export function installSystemPackages(names) {
  const absent = names.filter((name) => !isInstalled[name]());
  const missing = absent.join(" ");
  if (!missing) return;
  if (!findProgram("apt-get")) fail(adviceWithoutApt(absent, process.platform));

  const install = `apt-get install -y --no-install-recommends ${missing}`;
  // One unreachable source fails the update, though the others may hold all that is needed.
  const script = `apt-get update; DEBIAN_FRONTEND=noninteractive ${install}`;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !(process.stdin.isTTY && findProgram("sudo"))) {
    fail(
      `Some system packages are missing. Run this, then try again:\n\n  sudo sh -c 'apt-get update; ${install}'`,
    );
  }
  console.error(`Installing system packages: ${missing}`);
  if (isRoot) runStep("sh", ["-c", script]);
  else runStep("sudo", ["sh", "-c", script]);
}
