//! `cargo xtask firmware`.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::bare_metal::{M0, M3, PROFILES};
use crate::command::Run;

pub fn run() -> Result<()> {
    for board in [M0, M3] {
        for profile in PROFILES {
            board.build_firmware(profile)?.args(["--bin=selftest", "--features=selftest"]).run()?;
            let report = Command::new("timeout")
                .args(["60", "qemu-system-arm", "-M", board.qemu_machine, "-nographic"])
                .args(["-nic", "none", "-semihosting-config", "enable=on,target=native", "-kernel"])
                .arg(board.image(profile, "selftest"))
                .stdin(Stdio::null())
                .read()
                .context("the firmware failed, or qemu-system-arm is not installed")?;
            ensure!(report.contains("all passed"), "the firmware stopped early: {report}");
            print!("{}, {profile}: {report}", board.core);
        }
    }
    Ok(())
}
