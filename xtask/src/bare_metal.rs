//! Cargo for bare metal: rustup's targets where they are installed, else `core` from Debian's sources.
//!
//! That takes `rustc-web`, `cargo-web`, `rust-web-src` and `binutils-arm-none-eabi`. AVR always needs
//! those packages, and also `gcc-avr`, `avr-libc` and `simavr`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::command::{self, Run, root};

pub struct Board {
    pub core: &'static str,
    pub target: &'static str,
    pub qemu_machine: &'static str,
}

pub const M0: Board =
    Board { core: "Cortex-M0", target: "thumbv6m-none-eabi", qemu_machine: "microbit" };
pub const M3: Board =
    Board { core: "Cortex-M3", target: "thumbv7m-none-eabi", qemu_machine: "lm3s6965evb" };

pub const BOARDS: [Board; 2] = [M0, M3];
pub const LEVELS: [&str; 3] = ["s", "z", "3"];

/// `cargo SUBCOMMAND` in `directory`, for all of `targets` at once.
pub fn cargo(directory: &Path, subcommand: &str, targets: &[&str]) -> Result<Command> {
    let sysroot = PathBuf::from(Command::new("rustc").arg("--print=sysroot").read()?.trim());
    let is_installed = |target: &&str| sysroot.join("lib/rustlib").join(target).exists();
    let mut cargo;
    if targets.iter().all(is_installed) {
        cargo = command::cargo(directory);
        cargo.arg(subcommand);
    } else {
        let hint = || {
            format!(
                "{} needs Debian's rustc-web, cargo-web, rust-web-src and binutils-arm-none-eabi, \
                 unless `rustup target add` has it",
                targets.join(" or ")
            )
        };
        cargo = Command::new(debian_program("cargo").with_context(hint)?);
        cargo
            .current_dir(directory)
            .env("RUSTC", debian_program("rustc").with_context(hint)?)
            .env("RUSTC_BOOTSTRAP", "1")
            .env_remove("LD_LIBRARY_PATH")
            // Only a feature's check needs `alloc`.
            .args([
                subcommand,
                if subcommand == "check" { "-Zbuild-std=core,alloc" } else { "-Zbuild-std=core" },
            ])
            .args(
                BOARDS.map(|it| format!("--config=target.{}.linker='arm-none-eabi-ld'", it.target)),
            );
    }
    cargo.args(["--quiet", "--locked"]).args(targets.iter().map(|it| format!("--target={it}")));
    cargo.env("CARGO_TARGET_DIR", target_directory()).env_remove("RUSTFLAGS");
    Ok(cargo)
}

/// `cargo build` for the image `name` of `tests/firmware` with `feature`, at an `opt-level`.
///
/// All levels are one profile, so that they share the build script and the macros.
pub fn firmware(boards: &[Board], level: &str, name: &str, feature: &str) -> Result<Command> {
    let targets: Vec<_> = boards.iter().map(|board| board.target).collect();
    let mut cargo = cargo(&root().join("tests/firmware"), "build", &targets)?;
    cargo.args(["--release", "--bin", name, "--features", feature]);
    cargo.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", level);
    Ok(cargo)
}

impl Board {
    /// The file of an image, as it was last built.
    pub fn image(&self, name: &str) -> PathBuf {
        target_directory().join(self.target).join("release").join(name)
    }

    /// Runs `image` in QEMU with `flags`, and returns its report.
    pub fn emulate(&self, image: &Path, flags: &[&str]) -> Result<String> {
        let is_installed = Command::new("qemu-system-arm").arg("--version").read();
        is_installed.context("this needs Debian's qemu-system-arm")?;
        let output = Command::new("timeout")
            .args(["120", "qemu-system-arm", "-M", self.qemu_machine, "-nographic"])
            .args(["-nic", "none", "-semihosting-config", "enable=on,target=native"])
            .args(flags)
            .arg("-kernel")
            .arg(image)
            .stdin(Stdio::null())
            .read()
            .context("the firmware failed")?;
        let report = output.strip_suffix("all passed\n");
        Ok(report.with_context(|| format!("the firmware stopped early: {output}"))?.to_owned())
    }
}

/// What to tell a maintainer whose change has exceeded one of the limits in `file`.
pub fn advice_on_limits(file: &str) -> String {
    format!("A longer registry may be the cause. If the cost is right, raise the limit in {file}.")
}

pub fn target_directory() -> PathBuf {
    root().join("target/bare-metal")
}

/// Debian's build of a program, which rustup's hides on the search path.
fn debian_program(name: &str) -> Result<String> {
    let files = Command::new("dpkg").args(["-L", &format!("{name}-web")]).read()?;
    let program = files.lines().find(|file| file.ends_with(&format!("/bin/{name}")));
    Ok(program.with_context(|| format!("{name}-web holds no {name}"))?.to_owned())
}
