//! `cargo xtask`: registry upkeep, and the checks that need more than `cargo test`.

mod avr;
mod bare_metal;
mod check;
mod coapcore;
mod command;
mod compat;
mod cost;
mod features;
mod firmware;
mod interop;
mod no_panic;
mod outside;
mod published;
mod python;
mod size;
mod update;

use std::{path::PathBuf, process::ExitCode};

use clap::Parser;

/// Registry upkeep, and the checks that need more than `cargo test`. Exits with 2 on an error.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Validate the registries, or FILE, and print the normalised rows
    Check {
        /// A CSV file, whose header tells which registry it is
        file: Option<PathBuf>,
    },
    /// Merge IANA's current data, or a file, into registry/
    Update(update::Arguments),
    /// Check each feature alone, the no_std ones for bare metal too
    Features,
    /// Run the test firmware on Cortex-M0 and Cortex-M3 in QEMU, and on an ATmega2560 in simavr
    Firmware,
    /// Count instructions and stack in QEMU beside the alternatives, and fail over a limit
    Cost,
    /// Measure flash and RAM beside the alternatives, and fail on a missed target
    Size {
        /// Measure the coapcore adapter instead, at work too. Needs a C compiler for Cortex-M
        #[arg(long)]
        coapcore: bool,
    },
    /// Show that the default build links no panic on bare metal
    NoPanic,
    /// Build and run an outside crate from a git URL and from the packaged .crate files, and
    /// follow docs/adopting.md
    Outside,
    /// Run each release's tests and examples against the working tree, and open its files
    Compat,
    /// Test against aiocoap, libcoap, npm's coap and the embedded EDHOC stack on loopback
    Interop,
}

fn main() -> ExitCode {
    run(Task::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

fn run(task: Task) -> anyhow::Result<ExitCode> {
    match task {
        Task::Update(arguments) => return update::run(&arguments),
        Task::Check { file } => check::run(file.as_deref()),
        Task::Features => features::run(),
        Task::Firmware => firmware::run(),
        Task::Cost => cost::run(),
        Task::Size { coapcore: false } => size::run(),
        Task::Size { coapcore: true } => coapcore::run(),
        Task::NoPanic => no_panic::run(),
        Task::Outside => outside::run(),
        Task::Compat => compat::run(),
        Task::Interop => interop::run(),
    }?;
    Ok(ExitCode::SUCCESS)
}
