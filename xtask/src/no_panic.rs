//! `cargo xtask no-panic`: the image's panic handler calls a symbol that does not exist, so it
//! links only if no panic can be reached.

use anyhow::{Result, ensure};

use crate::bare_metal::{BOARDS, LEVELS, M0, firmware};
use crate::command::Run;

pub fn run() -> Result<()> {
    for level in LEVELS {
        firmware(&BOARDS, level, "no_panic", "")?.run()?;
        println!("{} at {level}: no panic is linked", BOARDS.map(|board| board.core).join(" and "));
    }
    let control = firmware(&[M0], "s", "no_panic", "add-panic")?.output()?;
    let named_it = String::from_utf8_lossy(&control.stderr).contains("a_panic_is_reachable");
    ensure!(!control.status.success() && named_it, "the check missed a panic that was added");
    println!("with a panic added: the link fails, as it must");
    Ok(())
}
