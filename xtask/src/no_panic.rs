//! `cargo xtask no-panic`: the image's panic handler calls a symbol that does not exist, so it
//! links only if no panic can be reached.

use anyhow::{Result, ensure};

use crate::bare_metal::{M0, M3, PROFILES};
use crate::command::Run;

pub fn run() -> Result<()> {
    for board in [M0, M3] {
        for profile in PROFILES {
            board.build_firmware(profile)?.arg("--bin=no_panic").run()?;
            println!("{}, {profile}: no panic is linked", board.core);
        }
    }
    let control =
        M0.build_firmware("small")?.args(["--bin=no_panic", "--features=add-panic"]).output()?;
    let named_it = String::from_utf8_lossy(&control.stderr).contains("a_panic_is_reachable");
    ensure!(!control.status.success() && named_it, "the check missed a panic that was added");
    println!("with a panic added: the link fails, as it must");
    Ok(())
}
