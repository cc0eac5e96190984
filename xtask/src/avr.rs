//! The programs of `tests/avr` print the same on an emulated ATmega2560 as on the host.

use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::bare_metal;
use crate::command::{Run, cargo, root};

const TARGET: &str = "avr-none";
/// Constants live in RAM, which has no room for the messages of panics.
const FLAGS: &str = "-Ctarget-cpu=atmega2560 -Zunstable-options -Cpanic=immediate-abort";

pub fn run() -> Result<()> {
    let directory = root().join("tests/avr");
    (bare_metal::cargo(&directory, "build", &[TARGET])?.arg("--release"))
        .env("RUSTFLAGS", FLAGS)
        .run()
        .context("AVR needs Debian's gcc-avr and avr-libc")?;
    for name in ["roles", "boundaries"] {
        let mut host = cargo(&directory);
        host.args(["run", "--quiet", "--locked", "--bin", name]);
        let expected = host.env("CARGO_TARGET_DIR", root().join("target")).read()?;
        let found = emulate(name)?;
        if let Some((found, expected)) = found.lines().zip(expected.lines()).find(|(a, b)| a != b) {
            bail!("{name} printed\n  {found}\non the ATmega2560, but on the host\n  {expected}");
        }
        ensure!(found == expected, "{name} stopped early on the ATmega2560");
        println!("ATmega2560, {name}: {} lines, as on the host", found.lines().count());
    }
    Ok(())
}

/// What the program writes to its serial port.
fn emulate(name: &str) -> Result<String> {
    let image = bare_metal::target_directory().join(TARGET).join(format!("release/{name}.elf"));
    let mut simavr = Command::new("timeout");
    simavr.args(["120", "simavr", "-m", "atmega2560", "-f", "16000000"]).arg(image);
    let output = simavr.output()?;
    ensure!(output.status.success(), "{name} did not end, or simavr is not installed");
    // It colours each line, and shows its end as a full stop.
    let shown = String::from_utf8_lossy(&output.stderr);
    Ok(shown.replace("\x1b[32m", "").replace("\x1b[0m", "").replace(".\n", "\n"))
}
