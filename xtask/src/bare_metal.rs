//! Cargo for bare metal: rustup's targets where they are installed, else `core` from Debian's sources.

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

/// `cargo SUBCOMMAND` in `directory`, for all of `targets` at once.
pub fn cargo(directory: &Path, subcommand: &str, targets: &[&str]) -> Result<Command> {
    let libraries = PathBuf::from(Command::new("rustc").arg("--print=sysroot").read()?.trim());
    let is_installed = |target: &&str| libraries.join("lib/rustlib").join(target).exists();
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
                [M0, M3]
                    .map(|it| format!("--config=target.{}.linker='arm-none-eabi-ld'", it.target)),
            );
    }
    cargo.args(["--quiet", "--locked"]).args(targets.iter().map(|it| format!("--target={it}")));
    cargo.env("CARGO_TARGET_DIR", target_directory()).env_remove("RUSTFLAGS");
    Ok(cargo)
}

impl Board {
    /// `cargo build` for the images in `tests/firmware`.
    pub fn build_firmware(&self, profile: &str) -> Result<Command> {
        let mut cargo = cargo(&root().join("tests/firmware"), "build", &[self.target])?;
        cargo.args(["--profile", profile]);
        Ok(cargo)
    }

    /// Builds the image `name` with `feature`, and returns its file.
    pub fn build(&self, profile: &str, name: &str, feature: &str) -> Result<PathBuf> {
        self.build_firmware(profile)?.args(["--bin", name, "--features", feature]).run()?;
        Ok(target_directory().join(self.target).join(profile).join(name))
    }

    /// Runs `image` in QEMU with `flags`, and returns its report.
    pub fn emulate(&self, image: &Path, flags: &[&str]) -> Result<String> {
        let output = Command::new("timeout")
            .args(["120", "qemu-system-arm", "-M", self.qemu_machine, "-nographic"])
            .args(["-nic", "none", "-semihosting-config", "enable=on,target=native"])
            .args(flags)
            .arg("-kernel")
            .arg(image)
            .stdin(Stdio::null())
            .read()
            .context("the firmware failed, or qemu-system-arm is not installed")?;
        let report = output.strip_suffix("all passed\n");
        Ok(report.with_context(|| format!("the firmware stopped early: {output}"))?.to_owned())
    }
}

/// The firmware's profiles for `opt-level` "s", "z" and 3.
pub const PROFILES: [&str; 3] = ["small", "smallest", "fast"];

pub fn target_directory() -> PathBuf {
    root().join("target/bare-metal")
}

/// Debian's build of a program, which rustup's hides on the search path.
fn debian_program(name: &str) -> Result<String> {
    let files = Command::new("dpkg").args(["-L", &format!("{name}-web")]).read()?;
    let program = files.lines().find(|file| file.ends_with(&format!("/bin/{name}")));
    Ok(program.with_context(|| format!("{name}-web holds no {name}"))?.to_owned())
}
